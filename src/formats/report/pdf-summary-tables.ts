/** The tables on the first page of the shop packet. */
import type { Totals } from '../../cam/program'
import { materialLabel } from '../../model/batches'
import { distanceIn, sizeText, UNIT_LABELS, weightIn } from '../../model/units'
import { oneLine } from '../plain-text'
import { type Field, figure, INK, type Table, tableOf, text } from './page-flow'
import { shapePicture, TICK_BOX } from './pdf-figures'
import type { PartReport, SheetReport, ShopReport } from './shop-report'
import { duration, fixed, ranges } from './wording'

const PICTURE_HEIGHT = 20

export function summaryTables(report: ShopReport): Table[] {
  return [notesTable(report), layoutsTable(report), partsTable(report)]
}

function notesTable({ catalogue, plan, warnings }: ShopReport): Table {
  const unplaced = plan.unplaced.map(
    ({ part, quantity, reason }) =>
      `Not placed: ${quantity} × ${catalogue.part(part).name || part}${reason && `: ${reason}`}`
  )
  return { ...tableOf('Before cutting', [...unplaced, ...warnings], [[text('', 1), oneLine]]), colour: INK.warning }
}

/** A punch-shear has holes where a laser has pierces. */
function totalsFields<Row>({ catalogue }: ShopReport, of: (row: Row) => Totals): Field<Row>[] {
  const { machine, units = 'mm' } = catalogue.job
  const weight = ({ partWeight }: Totals): number | undefined => partWeight && weightIn(partWeight, units)
  return [
    [figure(`Cut, ${UNIT_LABELS[units].distance}`, 5), (row) => fixed(distanceIn(of(row).cutLength, units), 1)],
    [figure(machine.process === 'punch' ? 'Holes' : 'Pierces', 5), (row) => String(of(row).pierces)],
    [figure('Time', 5.5), (row) => duration(of(row).seconds)],
    [figure(`Parts, ${UNIT_LABELS[units].weight}`, 6), (row) => fixed(weight(of(row)), 2)]
  ]
}

function layoutsTable(report: ShopReport): Table {
  const { units } = report.catalogue.job
  return tableOf<SheetReport>('Layouts, with the figures of one sheet', report.sheets, [
    [text('', 2), () => TICK_BOX],
    [text('Layout', 5), ({ index }) => String(index + 1)],
    [text('File', 16), ({ name }) => name],
    [text('Stock', 17), ({ stock }) => stock],
    [text('Material', 17), ({ material }) => oneLine(materialLabel(material, units))],
    [text('Offcuts', 7), ({ offcuts }) => offcuts.map(({ name }) => name).join(', ')],
    [figure('Sheets', 5), ({ layout }) => String(layout.repeat)],
    [figure('Parts', 5), ({ unloading }) => String(unloading.length)],
    [figure('Used', 5), ({ utilisation }) => fixed(100 * utilisation, 1, '%')],
    ...totalsFields<SheetReport>(report, ({ program }) => program.totals)
  ])
}

function partsTable(report: ShopReport): Table {
  const { units = 'mm' } = report.catalogue.job
  return tableOf<PartReport>('Parts, with the figures of all their copies', report.parts, [
    [text('', 2), () => TICK_BOX],
    [text('', 5), ({ part }) => shapePicture(part, PICTURE_HEIGHT)],
    [text('Part', 16), ({ name }) => name],
    [text(`Size, ${units}`, 11), ({ width, height }) => sizeText(width, height, units)],
    [text('Order', 12), ({ order }) => order],
    [text('Due', 7), ({ part }) => part.order?.due ?? ''],
    [text('Kit', 8), ({ kit }) => kit],
    [text('Layouts', 6), ({ sheets }) => ranges(sheets)],
    [figure('Ordered', 5.5), ({ part }) => String(part.quantity)],
    [figure('To cut', 5.5), ({ placed, fillers }) => (fillers > 0 ? `${placed} + ${fillers}` : String(placed))],
    ...totalsFields<PartReport>(report, ({ totals }) => totals)
  ])
}
