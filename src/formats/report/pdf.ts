/** The shop packet: a summary, then each layout with its drawing and tables. It is the operator's, and shows no prices. */
import { materialLabel } from '../../model/batches'
import { catalogueFor } from '../../model/cutting-rows'
import { formatArea, formatDistance, formatLength, formatSize, formatWeight, sizeText } from '../../model/units'
import { pictureOf } from '../drawing/picture'
import { counted } from '../phrases'
import { oneLine } from '../plain-text'
import { INK, PAGE, PageFlow, type Table } from './page-flow'
import { lineOf, type Pdf, pdfBytes } from './pdf-document'
import { drawSheet } from './pdf-drawing'
import { drawTickBox } from './pdf-figures'
import { sheetTables } from './pdf-sheet-tables'
import { summaryTables } from './pdf-summary-tables'
import type { SheetReport, ShopReport } from './shop-report'
import { dayOf, duration, fixed } from './wording'

interface Heading {
  readonly title: string
  /** Large, on the right: what must be read from an arm's length. */
  readonly banner: string
  readonly facts: readonly string[]
}

const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin
const BODY_TOP = 72
const BANNER_SIZE = 22
/** The drawing takes what the tables leave of the page, within these heights in points. */
const LEAST_DRAWING_HEIGHT = 270
const MOST_DRAWING_HEIGHT = 390
const TABLE_COLUMNS = 3
const MAX_SHEET_TICKS = 12
const SHEET_TICK_PITCH = 14

export function writePdf(report: ShopReport, date: Date): Promise<Uint8Array> {
  const title = oneLine(report.catalogue.job.name) || 'Nesting job'
  return pdfBytes({ title, page: PAGE, footer: `${dayOf(date)}  ·  ${title}` }, (pdf) => {
    writeSummary(pdf, report, title, date)
    for (const sheet of report.sheets) writeSheet(pdf, report, sheet)
  })
}

/** Gives the top of the free space. The facts leave `reserved` points of their line free. */
function startPage(pdf: Pdf, { title, banner, facts }: Heading, reserved = 0): number {
  pdf.addPage()
  pdf.font('bold').fontSize(BANNER_SIZE).fillColor(INK.text)
  const bannerWidth = Math.min(0.55 * TEXT_WIDTH, pdf.widthOfString(banner) + 1)
  pdf.text(banner, PAGE.width - PAGE.margin - bannerWidth, PAGE.margin - 10, lineOf(bannerWidth, 'right'))
  pdf.fontSize(15).text(title, PAGE.margin, PAGE.margin - 4, lineOf(TEXT_WIDTH - bannerWidth - 12))
  pdf.font('regular').fontSize(9).fillColor(INK.faint)
  const line = oneLine(facts.filter(Boolean).join('  ·  '))
  pdf.text(line, PAGE.margin, PAGE.margin + 20, lineOf(TEXT_WIDTH - reserved))
  return BODY_TOP
}

function writeSummary(pdf: Pdf, report: ShopReport, title: string, date: Date): void {
  const { machine, units } = report.catalogue.job
  const materials = new Set(report.sheets.map(({ material }) => oneLine(materialLabel(material, units))))
  const heading = {
    title,
    banner: materials.size > 1 ? counted(materials.size, 'material') : ([...materials].at(0) ?? ''),
    facts: [dayOf(date), machine.name]
  }
  const top = startPage(pdf, heading)
  const tiles = summaryTiles(report)
  tiles.forEach(([label, value], index) => {
    const x = PAGE.margin + (index * TEXT_WIDTH) / tiles.length
    pdf.font('regular').fontSize(8).fillColor(INK.faint).text(label, x, top, { lineBreak: false })
    pdf.font('bold').fontSize(13).fillColor(INK.text)
    pdf.text(value, x, top + 11, { lineBreak: false })
  })
  const flow = new PageFlow(pdf, top + 44, 1, () => startPage(pdf, heading))
  for (const table of summaryTables(report)) flow.add(table)
}

function summaryTiles({ catalogue, figures, totals, parts, offcutArea }: ShopReport): (readonly [string, string])[] {
  const { machine, units } = catalogue.job
  const tiles = [
    ['Sheets', String(figures.sheets)],
    ['Parts', String(parts.reduce((count, part) => count + part.placed + part.fillers, 0))],
    ['Stock used', fixed(100 * figures.utilisation, 1, '%')],
    ['Offcuts kept', offcutArea > 0 ? formatArea(offcutArea, units) : ''],
    ['Waste', formatArea(Math.max(0, figures.waste - offcutArea), units)],
    ['Machine time', duration(totals.seconds)],
    ['Cut', formatDistance(totals.cutLength, units)],
    [machine.process === 'punch' ? 'Holes' : 'Pierces', String(totals.pierces)],
    ['Stock weight', totals.stockWeight === undefined ? '' : formatWeight(totals.stockWeight, units)]
  ] as const
  return tiles.filter(([, value]) => value !== '')
}

function writeSheet(pdf: Pdf, report: ShopReport, sheet: SheetReport): void {
  const { catalogue, plan } = report
  const { index, layout, program } = sheet
  const heading = {
    title: `Layout ${index + 1} of ${plan.sheets.length}: cut ${counted(layout.repeat, 'sheet')}`,
    banner: oneLine(materialLabel(sheet.material, catalogue.job.units)),
    facts: sheetFacts(report, sheet)
  }
  const ticks = layout.repeat <= MAX_SHEET_TICKS ? layout.repeat : 1
  const top = startPage(pdf, heading, ticks * SHEET_TICK_PITCH + 30)
  drawSheetTicks(pdf, ticks)
  const tables = sheetTables(report, sheet)
  const spare = PAGE.bottom - top - heightOf(pdf, tables) / TABLE_COLUMNS - 50
  const maxY = top + Math.max(LEAST_DRAWING_HEIGHT, Math.min(MOST_DRAWING_HEIGHT, spare))
  const frame = { minX: PAGE.margin, maxX: PAGE.width - PAGE.margin, minY: top, maxY }
  const picture = pictureOf(catalogue, layout, program.process === 'punch' ? program : undefined)
  const height = drawSheet(pdf, picture, sheet, frame)
  const turnPage = (): number => startPage(pdf, { ...heading, title: `${heading.title}, continued` })
  const flow = new PageFlow(pdf, top + height + 12, TABLE_COLUMNS, turnPage)
  for (const table of tables) flow.add(table)
}

function heightOf(pdf: Pdf, tables: readonly Table[]): number {
  const flow = new PageFlow(pdf, 0, TABLE_COLUMNS, () => 0)
  return tables.reduce((height, table) => height + flow.heightOf(table), 0)
}

function sheetFacts({ catalogue }: ShopReport, sheet: SheetReport): string[] {
  const { layout, program, width, height } = sheet
  const { machine, units } = catalogueFor(catalogue, layout).job
  const saved = program.process === 'laser' ? program.savedLength : 0
  return [
    sheet.name,
    sheet.stock === sizeText(width, height, units) ? '' : sheet.stock,
    formatSize(width, height, units),
    machine.process === 'laser' ? `kerf ${formatLength(machine.kerf, units)}` : '',
    `${fixed(100 * sheet.utilisation, 1)}% used`,
    `${formatDistance(program.totals.cutLength, units)} cut`,
    saved > 0 ? `${formatDistance(saved, units)} saved by common lines` : '',
    `${duration(program.totals.seconds)} a sheet`
  ]
}

/** A box for each sheet, under the banner. */
function drawSheetTicks(pdf: Pdf, count: number): void {
  const left = PAGE.width - PAGE.margin - count * SHEET_TICK_PITCH + 4
  pdf.text('Cut', left - 20, PAGE.margin + 20, { lineBreak: false })
  for (let tick = 0; tick < count; tick++) drawTickBox(pdf, left + tick * SHEET_TICK_PITCH, PAGE.margin + 20, 10)
}
