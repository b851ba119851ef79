/** The tables under a layout's drawing. They name copies by their place in the unloading order, as the drawing does. */
import { hasHits } from '../../cam/punch/program'
import { bendText } from '../../model/bends'
import type { Part } from '../../model/part'
import { sizeText } from '../../model/units'
import { oneLine } from '../plain-text'
import { figure, INK, type Table, tableOf, text } from './page-flow'
import { shapePicture, TICK_BOX } from './pdf-figures'
import { setUpTable } from './pdf-set-up'
import type { SheetReport, ShopReport, Unloading } from './shop-report'
import { ranges } from './wording'

/** Some copies, with their places in the unloading order. */
interface Group {
  readonly first: Unloading
  readonly turns: number[]
}

const PICTURE_HEIGHT = 15

export function sheetTables({ catalogue }: ShopReport, { unloading, offcuts, program }: SheetReport): Table[] {
  const { units = 'mm' } = catalogue.job
  const byPart = inJobOrder(turnsBy(unloading, ({ part }) => part.part.id))
  const byFace = inJobOrder(turnsBy(unloading, ({ part, faceDown }) => `${part.number} ${faceDown}`))
  const byKit = turnsBy(unloading, ({ kit }) => kit).filter(({ first }) => first.kit !== '')
  const faceDown = tableOf(
    'Face down',
    byFace.filter(({ first }) => first.faceDown),
    [
      [text('Part', 11), ({ first }) => first.part.name],
      [text('Numbers', 12), ({ turns }) => ranges(turns)]
    ]
  )
  return [
    { ...faceDown, colour: INK.warning },
    ...(hasHits(program) ? [setUpTable(program, units)] : []),
    tableOf('Parts', byPart, [
      [text('', 1.3), () => TICK_BOX],
      [text('', 3), ({ first }) => shapePicture(first.part.part, PICTURE_HEIGHT)],
      [text('Part', 8.5), ({ first }) => first.part.name],
      [text(`Size, ${units}`, 7), ({ first }) => sizeText(first.part.width, first.part.height, units)],
      [figure('Copies', 3.4), ({ turns }) => String(turns.length)]
    ]),
    bendsTable(byFace),
    tableOf('Offcuts to label and keep', offcuts, [
      [text('', 1.3), () => TICK_BOX],
      [text('Offcut', 11.5), ({ name }) => name],
      [text(`Size, ${units}`, 10.4), ({ width, height }) => sizeText(width, height, units)]
    ]),
    tableOf('Kits', byKit, [
      [text('Kit', 9), ({ first }) => first.kit],
      [text('Numbers', 10), ({ turns }) => ranges(turns)],
      [figure('Parts', 4), ({ turns }) => String(turns.length)]
    ]),
    unloadingTable(unloading)
  ]
}

function inJobOrder(groups: readonly Group[]): Group[] {
  return groups.toSorted((a, b) => a.first.part.number - b.first.part.number)
}

function bendsTable(byFace: readonly Group[]): Table {
  const rows = byFace
    .map((group) => ({ ...group, bends: bendsOf(group.first.part.part, group.first.faceDown) }))
    .filter(({ bends }) => bends !== '')
  return tableOf('Bends and forms, as the copies lie', rows, [
    [text('Part', 7), ({ first }) => first.part.name],
    [text('Numbers', 6), ({ turns }) => ranges(turns)],
    [text('', 10), ({ bends }) => bends]
  ])
}

/** "2 × up 90°, 1 × form down". Empty unless the drawing gives a direction or an angle. */
function bendsOf({ marks }: Part, faceDown: boolean): string {
  if (marks.every((mark) => bendText(mark) === '')) return ''
  const counts = new Map<string, number>()
  for (const mark of marks.filter(({ kind }) => kind === 'bend' || kind === 'form')) {
    const words = `${mark.kind === 'form' ? 'form ' : ''}${bendText(mark, faceDown) || 'not stated'}`
    counts.set(words, (counts.get(words) ?? 0) + 1)
  }
  return [...counts].map(([words, count]) => `${count} × ${words}`).join(', ')
}

function unloadingTable(unloading: readonly Unloading[]): Table {
  let run = 0
  const byRun = turnsBy(unloading, ({ part, filler }, index) => {
    if (index > 0 && (part !== unloading[index - 1].part || filler !== unloading[index - 1].filler)) run++
    return String(run)
  })
  return tableOf('Unloading order', byRun, [
    [text('No.', 5), ({ turns }) => ranges(turns)],
    [text('Part', 11), ({ first }) => first.part.name],
    [text('Order', 7), ({ first }) => oneLine(first.part.part.order?.number ?? '') || first.part.order],
    [text('Stack', 7), ({ first }) => (first.filler ? 'filler' : first.kit)]
  ])
}

/** The places in the unloading order, from 1, of each group of copies. */
function turnsBy(unloading: readonly Unloading[], keyOf: (copy: Unloading, index: number) => string): Group[] {
  const groups = new Map<string, Group>()
  unloading.forEach((copy, index) => {
    const key = keyOf(copy, index)
    const group = groups.get(key) ?? { first: copy, turns: [] }
    group.turns.push(index + 1)
    groups.set(key, group)
  })
  return [...groups.values()]
}
