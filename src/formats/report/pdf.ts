/** The shop packet: a summary, then each layout with its drawing, parts, kits and unloading order. */
import boldFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline'
import regularFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline'
import PdfDocument from 'pdfkit'
import { materialLabel } from '../../model/batches'
import { pictureOf } from '../drawing/picture'
import { oneLine } from '../plain-text'
import { INK, PAGE, PageFlow } from './page-flow'
import { drawSheet } from './pdf-drawing'
import { sheetTables, summaryTables } from './pdf-tables'
import type { SheetReport, ShopReport } from './shop-report'
import { duration, fixed, metres, size } from './wording'

type Pdf = PDFKit.PDFDocument

const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin
const BODY_TOP = 70
/** The drawing takes what the tables leave of the page, within these heights in points. */
const [LEAST_DRAWING_HEIGHT, MOST_DRAWING_HEIGHT] = [270, 390]
const TABLE_COLUMNS = 3
const TABLE_ROW_HEIGHT = 12.6

export async function writePdf(report: ShopReport): Promise<Uint8Array> {
  const title = oneLine(report.catalogue.job.name) || 'Nesting job'
  const pdf = new PdfDocument({
    autoFirstPage: false,
    bufferPages: true,
    info: { Title: title, Creator: 'Nestwright' }
  })
  const chunks: Uint8Array<ArrayBuffer>[] = []
  pdf.on('data', (chunk: Uint8Array<ArrayBuffer>) => chunks.push(chunk))
  const ended = new Promise((resolve, reject) => pdf.on('end', resolve).on('error', reject))
  // The fonts of PDF itself know only Western letters.
  pdf.registerFont('regular', bytesOf(regularFont)).registerFont('bold', bytesOf(boldFont))
  writeSummary(pdf, report, title)
  report.sheets.forEach((sheet, index) => writeSheet(pdf, report, sheet, index))
  writeFooters(pdf, title)
  pdf.end()
  await ended
  return new Uint8Array(await new Blob(chunks).arrayBuffer())
}

function bytesOf(dataUrl: string): Buffer {
  return Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64')
}

function startPage(pdf: Pdf, heading: string, facts: readonly string[]): number {
  pdf.addPage({ size: [PAGE.width, PAGE.height], margin: 0 })
  const line = { width: TEXT_WIDTH, height: 1, ellipsis: true }
  pdf
    .font('bold')
    .fontSize(15)
    .fillColor(INK.text)
    .text(heading, PAGE.margin, PAGE.margin - 4, line)
  pdf.font('regular').fontSize(9).fillColor(INK.faint)
  pdf.text(oneLine(facts.filter(Boolean).join('  ·  ')), PAGE.margin, PAGE.margin + 18, line)
  return BODY_TOP
}

function writeSummary(pdf: Pdf, report: ShopReport, title: string): void {
  const { catalogue, figures, totals, parts } = report
  const { machine } = catalogue.job
  const punching = machine.process === 'punch'
  const facts = punching ? [machine.name || 'Punch-shear'] : [machine.name, `kerf ${machine.kerf} mm`]
  const top = startPage(pdf, title, facts)
  const tiles = [
    ['Sheets', String(figures.sheets)],
    ['Parts', String(parts.reduce((count, part) => count + part.placed + part.fillers, 0))],
    ['Stock used', fixed(100 * figures.utilisation, 1, '%')],
    ['Machine time', duration(totals.seconds)],
    ['Cut', metres(totals.cutLength, ' m')],
    punching ? ['Holes', String(totals.pierces)] : ['Pierces', String(totals.pierces)],
    ...(punching ? [] : [['Rapids', metres(totals.rapidLength, ' m')]]),
    ['Stock weight', fixed(totals.stockWeight, 1, ' kg')],
    [costHeading(report), fixed(totals.cost, 2)]
  ]
  tiles.forEach(([heading, value], index) => {
    const x = PAGE.margin + (index * TEXT_WIDTH) / tiles.length
    pdf.font('regular').fontSize(8).fillColor(INK.faint).text(heading, x, top, { lineBreak: false })
    pdf
      .font('bold')
      .fontSize(13)
      .fillColor(INK.text)
      .text(value, x, top + 11, { lineBreak: false })
  })
  const flow = new PageFlow(pdf, top + 44, 1, () => startPage(pdf, title, facts))
  for (const table of summaryTables(report)) flow.add(table)
}

/** A cost that leaves out the stock or the machine says so. */
function costHeading({ totals }: ShopReport): string {
  if (totals.cost === undefined) return 'Cost'
  if (totals.materialCost === undefined) return 'Cost, without stock'
  return totals.machineCost === undefined ? 'Cost of stock' : 'Cost'
}

function writeSheet(pdf: Pdf, report: ShopReport, sheet: SheetReport, index: number): void {
  const { layout, program, unloading } = sheet
  const heading = `Layout ${index + 1} of ${report.sheets.length}: cut ${layout.repeat} ${layout.repeat === 1 ? 'sheet' : 'sheets'}`
  const facts = [
    sheet.name,
    sheet.stock === size(sheet) ? '' : sheet.stock,
    `${size(sheet)} mm`,
    materialLabel(sheet.material),
    `${fixed(100 * sheet.utilisation, 1)}% used`,
    `${metres(program.totals.cutLength)} m cut`,
    `${duration(program.totals.seconds)} a sheet`
  ]
  const top = startPage(pdf, heading, facts)
  const tables = sheetTables(sheet)
  const lines = tables.reduce((count, { rows }) => count + (rows.length > 0 ? rows.length + 4 : 0), 0)
  const spare = PAGE.bottom - top - (lines / TABLE_COLUMNS + 4) * TABLE_ROW_HEIGHT
  const maxY = top + Math.max(LEAST_DRAWING_HEIGHT, Math.min(MOST_DRAWING_HEIGHT, spare))
  const turns: number[] = []
  unloading.forEach(({ placement }, turn) => (turns[placement] = turn + 1))
  const frame = { minX: PAGE.margin, maxX: PAGE.width - PAGE.margin, minY: top, maxY }
  const height = drawSheet(
    pdf,
    pictureOf(report.catalogue, layout, program.process === 'punch' ? program : undefined),
    turns,
    frame
  )
  const flow = new PageFlow(pdf, top + height + 12, TABLE_COLUMNS, () => startPage(pdf, `${heading}, continued`, facts))
  for (const table of tables) flow.add(table)
}

function writeFooters(pdf: Pdf, title: string): void {
  const { count } = pdf.bufferedPageRange()
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page)
    const line = { width: TEXT_WIDTH / 2, height: 1, ellipsis: true }
    pdf
      .font('regular')
      .fontSize(7.5)
      .fillColor(INK.faint)
      .text(title, PAGE.margin, PAGE.bottom + 10, line)
    pdf.text(`Page ${page + 1} of ${count}`, PAGE.width / 2, PAGE.bottom + 10, { ...line, align: 'right' })
  }
}
