/** What every PDF shares: its fonts, its footer, and the way to its bytes. */
import boldFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline'
import regularFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline'
import PdfDocument from 'pdfkit'
import { INK, type Page } from './page-flow'

export type Pdf = PDFKit.PDFDocument

export interface PdfSettings {
  readonly title: string
  readonly page: Page
  /** Beside the page number. */
  readonly footer: string
}

/** `write` adds the pages, in the fonts `regular` and `bold`. */
export async function pdfBytes(settings: PdfSettings, write: (pdf: Pdf) => void): Promise<Uint8Array> {
  const pdf = new PdfDocument({
    autoFirstPage: false,
    bufferPages: true,
    size: [settings.page.width, settings.page.height],
    margin: 0,
    info: { Title: settings.title, Creator: 'Nestwright' }
  })
  const chunks: Uint8Array<ArrayBuffer>[] = []
  pdf.on('data', (chunk: Uint8Array<ArrayBuffer>) => chunks.push(chunk))
  const ended = new Promise((resolve, reject) => pdf.on('end', resolve).on('error', reject))
  // The fonts of PDF itself know only Western letters.
  pdf.registerFont('regular', bytesOf(regularFont)).registerFont('bold', bytesOf(boldFont))
  write(pdf)
  writeFooters(pdf, settings)
  pdf.end()
  await ended
  return new Uint8Array(await new Blob(chunks).arrayBuffer())
}

/** Text options for one line that is cut short at this width. */
export function lineOf(width: number, align: 'left' | 'right' = 'left'): PDFKit.Mixins.TextOptions {
  return { width, height: 1, ellipsis: true, align }
}

function bytesOf(dataUrl: string): Buffer {
  return Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64')
}

function writeFooters(pdf: Pdf, { page, footer }: PdfSettings): void {
  const { count } = pdf.bufferedPageRange()
  const width = page.width - 2 * page.margin
  for (let index = 0; index < count; index++) {
    pdf.switchToPage(index)
    pdf.font('regular').fontSize(7.5).fillColor(INK.faint)
    pdf.text(footer, page.margin, page.bottom + 10, lineOf(0.8 * width))
    pdf.text(`Page ${index + 1} of ${count}`, page.margin, page.bottom + 10, lineOf(width, 'right'))
  }
}
