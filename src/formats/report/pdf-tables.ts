/** The tables of the shop packet. */
import type { Totals } from '../../cam/program'
import { materialLabel } from '../../model/batches'
import { oneLine } from '../plain-text'
import { type Column, INK, type Table } from './page-flow'
import type { SheetReport, ShopReport, Unloading } from './shop-report'
import { duration, fixed, metres, ranges, size } from './wording'

const text = (heading: string, width: number): Column => ({ heading, width })
const figure = (heading: string, width: number): Column => ({ heading, width, right: true })

/** A punch-shear has holes where a laser has pierces, and no rapids. */
function totalsFigures({ catalogue }: ShopReport): [heading: string, read: (totals: Totals) => string][] {
  const punching = catalogue.job.machine.process === 'punch'
  const figures: ReturnType<typeof totalsFigures> = [
    ['Cut, m', (totals) => metres(totals.cutLength)],
    [punching ? 'Holes' : 'Pierces', (totals) => String(totals.pierces)],
    ['Rapid, m', (totals) => metres(totals.rapidLength)],
    ['Time', (totals) => duration(totals.seconds)],
    ['Parts, kg', (totals) => fixed(totals.partWeight, 2)],
    ['Cost', (totals) => fixed(totals.cost, 2)]
  ]
  return figures.filter(([heading]) => !punching || heading !== 'Rapid, m')
}

export function summaryTables(report: ShopReport): Table[] {
  const { catalogue, plan, sheets, parts } = report
  const figures = totalsFigures(report)
  const totalsColumns = figures.map(([heading]) => figure(heading, 6))
  const totalsCells = (totals: Totals): string[] => figures.map(([, read]) => read(totals))
  const unplaced = plan.unplaced.map(
    ({ part, quantity, reason }) =>
      `Not placed: ${quantity} × ${catalogue.part(part).name || part}${reason && `: ${reason}`}`
  )
  const notes = [...unplaced, ...report.warnings].map((note) => [oneLine(note)])
  return [
    { title: 'Before cutting', columns: [text('', 1)], rows: notes, colour: INK.warning },
    {
      title: 'Layouts, with the figures of one sheet',
      columns: [
        text('File', 7),
        text('Stock', 19),
        text('Material', 14),
        figure('Sheets', 5),
        figure('Parts', 5),
        figure('Used', 6),
        ...totalsColumns
      ],
      rows: sheets.map((sheet) => [
        sheet.name,
        sheet.stock,
        oneLine(materialLabel(sheet.material)),
        String(sheet.layout.repeat),
        String(sheet.unloading.length),
        fixed(100 * sheet.utilisation, 1, '%'),
        ...totalsCells(sheet.program.totals)
      ])
    },
    {
      title: 'Parts, with the figures of all their copies',
      columns: [
        text('Part', 19),
        text('Size, mm', 10),
        text('Kit', 9),
        text('Layouts', 7),
        figure('Ordered', 5.5),
        figure('Made', 5.5),
        ...totalsColumns
      ],
      rows: parts.map((part) => [
        part.name,
        size(part),
        part.kit,
        ranges(part.sheets),
        String(part.part.quantity),
        part.fillers > 0 ? `${part.placed} + ${part.fillers}` : String(part.placed),
        ...totalsCells(part.totals)
      ])
    }
  ]
}

export function sheetTables({ unloading }: SheetReport): Table[] {
  const byPart = turnsBy(unloading, ({ part }) => part.part.id).sort(
    (a, b) => a.first.part.number - b.first.part.number
  )
  const byKit = turnsBy(unloading, ({ kit }) => kit).filter(({ first }) => first.kit !== '')
  let run = 0
  const byRun = turnsBy(unloading, ({ part, filler }, index) => {
    if (index > 0 && (part !== unloading[index - 1].part || filler !== unloading[index - 1].filler)) run++
    return String(run)
  })
  const stacks = unloading.some(({ kit, filler }) => kit !== '' || filler)
  return [
    {
      title: 'Parts',
      columns: [text('Part', 11), text('Size, mm', 8), figure('Copies', 4)],
      rows: byPart.map(({ first, turns }) => [first.part.name, size(first.part), String(turns.length)])
    },
    {
      title: 'Kits',
      columns: [text('Kit', 9), text('Numbers', 10), figure('Parts', 4)],
      rows: byKit.map(({ first, turns }) => [first.kit, ranges(turns), String(turns.length)])
    },
    {
      title: 'Unloading order',
      columns: [text('No.', 5), text('Part', stacks ? 11 : 18), ...(stacks ? [text('Stack', 7)] : [])],
      rows: byRun.map(({ first, turns }) => [
        ranges(turns),
        first.part.name,
        ...(stacks ? [first.filler ? 'filler' : first.kit] : [])
      ])
    }
  ]
}

/** The places in the unloading order, from 1, of each group of copies. */
function turnsBy(
  unloading: readonly Unloading[],
  keyOf: (copy: Unloading, index: number) => string
): { first: Unloading; turns: number[] }[] {
  const groups = new Map<string, { first: Unloading; turns: number[] }>()
  unloading.forEach((copy, index) => {
    const key = keyOf(copy, index)
    const group = groups.get(key) ?? { first: copy, turns: [] }
    group.turns.push(index + 1)
    groups.set(key, group)
  })
  return [...groups.values()]
}
