/** One order's quote as its customer gets it: prices, and nothing of costs, sheets or other orders. */
import type { OrderQuote, QuoteLine } from '../../cam/quote'
import { Money } from '../../cam/quote/money'
import { boxHeight, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { materialLabel } from '../../model/batches'
import type { Job } from '../../model/job'
import { orderLabel } from '../../model/order-label'
import { sizeText } from '../../model/units'
import { oneLine } from '../plain-text'
import { figure, INK, type Page, PageFlow, type Table, tableOf, text } from '../report/page-flow'
import { lineOf, type Pdf, pdfBytes } from '../report/pdf-document'
import { shapePicture } from '../report/pdf-figures'
import { dayOf } from '../report/wording'

const A4: Page = { width: 595, height: 842, margin: 48, bottom: 790 }
const LETTER: Page = { width: 612, height: 792, margin: 48, bottom: 740 }
const PICTURE_HEIGHT = 28
const MAX_SENDER_LINES = 8
const SUM_WIDTH = 220
/** Lines the sums up with the table's last column. */
const CELL_PADDING = 5

export function writeCustomerPage(job: Job, order: OrderQuote, date: Date): Promise<Uint8Array> {
  const page = job.units === 'in' ? LETTER : A4
  const title = oneLine(`Quote ${orderLabel(order)}`)
  const money = new Money(job.quote?.currency)
  return pdfBytes({ title, page, footer: `${dayOf(date)}  ·  ${title}` }, (pdf) => {
    const top = writeHead(pdf.addPage(), page, job, order, date)
    const turnPage = (): number => {
      pdf.addPage()
      return page.margin
    }
    const flow = new PageFlow(pdf, top, 1, turnPage, page)
    flow.add(linesTable(job, order.lines, money))
    writeSums(pdf, page, flow.reserve(48), order, money)
    for (const line of linesOf(job.quote?.note)) {
      const options = { width: page.width - 2 * page.margin }
      const height = pdf
        .font('regular')
        .fontSize(8.5)
        .heightOfString(line || ' ', options)
      pdf.fillColor(INK.faint).text(line, page.margin, flow.reserve(height + 2), options)
    }
  })
}

function linesOf(paragraphs = ''): string[] {
  return paragraphs.trim() === ''
    ? []
    : paragraphs
        .trim()
        .split(/\r\n?|\n/)
        .map(oneLine)
}

/** Gives the top of the free space. */
function writeHead(pdf: Pdf, { width, margin }: Page, job: Job, order: OrderQuote, date: Date): number {
  const half = width / 2 - margin
  const sender = linesOf(job.quote?.sender).slice(0, MAX_SENDER_LINES)
  sender.forEach((line, index) => {
    pdf.font(index === 0 ? 'bold' : 'regular').fontSize(9.5)
    pdf.fillColor(INK.text).text(line, width / 2, margin + 6 + 13 * index, lineOf(half, 'right'))
  })
  pdf.font('bold').fontSize(24).fillColor(INK.text).text('Quote', margin, margin, lineOf(half))
  const facts = [
    ['For', order.customer],
    ['Order', order.number],
    ['Date', dayOf(date)]
  ].filter(([, value]) => value !== '')
  facts.forEach(([label, value], index) => {
    const y = margin + 44 + 15 * index
    pdf.font('regular').fontSize(10).fillColor(INK.faint).text(label, margin, y, lineOf(half))
    pdf.fillColor(INK.text).text(oneLine(value), margin + 40, y, lineOf(half))
  })
  return margin + 26 + Math.max(44 + 15 * facts.length, 6 + 13 * sender.length)
}

function linesTable({ units = 'mm' }: Job, lines: readonly QuoteLine[], money: Money): Table {
  const size = ({ part }: QuoteLine): string => {
    const box = contourBox(part.outline)
    return sizeText(boxWidth(box), boxHeight(box), units)
  }
  return tableOf('Parts', lines, [
    [text('', 9), ({ part }) => shapePicture(part, PICTURE_HEIGHT)],
    [text('Part', 21), ({ part }) => oneLine(part.name || part.id)],
    [text('Material', 18), ({ part }) => oneLine(materialLabel(part, units))],
    [text(`Size, ${units}`, 14), size],
    [text('Due', 11), ({ part }) => part.order?.due ?? ''],
    [figure('Quantity', 9), ({ part }) => String(part.quantity)],
    [figure('Each', 12), ({ piecePrice }) => money.text(piecePrice)],
    [figure('Price', 14), ({ price }) => money.text(price)]
  ])
}

function writeSums(pdf: Pdf, { width, margin }: Page, top: number, order: OrderQuote, money: Money): void {
  const left = width - margin - CELL_PADDING - SUM_WIDTH
  const write = (label: string, amount: number | undefined, y: number): void => {
    pdf.fillColor(INK.text).text(label, left, y, lineOf(SUM_WIDTH))
    pdf.text(money.text(amount), left, y, lineOf(SUM_WIDTH, 'right'))
  }
  pdf.font('regular').fontSize(8)
  if (order.setUpPrice > 0) write('Set-up', order.setUpPrice, top - 4)
  pdf.font('bold').fontSize(12)
  write('Total', order.total, top + 12)
}
