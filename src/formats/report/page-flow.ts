/** Lays tables down the columns of A4 landscape pages, and turns the page when they are full. Lengths are in points. */

export const PAGE = { width: 842, height: 595, margin: 30, bottom: 560 }
export const INK = { text: '#1b2430', faint: '#5b6675', rule: '#d5d9df', warning: '#9a3412' }

const GUTTER = 18
const FONT_SIZE = 8
const LINE_HEIGHT = 9.4
const ROW_PADDING = 3.2
const CELL_PADDING = 5
const HEADING_HEIGHT = 15
const MAX_CELL_LINES = 4

export interface Column {
  readonly heading: string
  /** In proportion to the others. */
  readonly width: number
  readonly right?: boolean
}

export interface Table {
  readonly title: string
  readonly columns: readonly Column[]
  readonly rows: readonly (readonly string[])[]
  readonly colour?: string
}

export class PageFlow {
  private column = 0
  private y: number
  private readonly width: number

  /** `turnPage` starts a page and gives the top of its free space. */
  constructor(
    private readonly pdf: PDFKit.PDFDocument,
    private top: number,
    private readonly columnCount: number,
    private readonly turnPage: () => number
  ) {
    this.y = top
    this.width = (PAGE.width - 2 * PAGE.margin - (columnCount - 1) * GUTTER) / columnCount
  }

  /** Its title and headings stand again wherever it goes on. A table without rows is left out. */
  add({ title, columns, rows, colour = INK.text }: Table): void {
    const sum = columns.reduce((total, column) => total + column.width, 0)
    const sized = columns.map((column) => ({ ...column, width: (column.width * this.width) / sum }))
    const headings = sized.map((column) => column.heading)
    rows.forEach((cells, index) => {
      const height = this.rowHeight(sized, cells)
      const fits = this.y + height + (index === 0 ? 2 * HEADING_HEIGHT : 0) <= PAGE.bottom
      if (!fits) this.nextColumn()
      if (index === 0 || !fits) {
        this.pdf.font('bold').fontSize(9.5).fillColor(INK.text)
        this.pdf.text(index === 0 ? title : `${title}, continued`, this.left(), this.y, { lineBreak: false })
        this.y += HEADING_HEIGHT
        if (headings.some(Boolean)) this.row(sized, headings, this.rowHeight(sized, headings), INK.faint)
      }
      this.row(sized, cells, height, colour)
    })
    if (rows.length > 0) this.y += HEADING_HEIGHT - ROW_PADDING
  }

  private left(): number {
    return PAGE.margin + this.column * (this.width + GUTTER)
  }

  private nextColumn(): void {
    this.column = (this.column + 1) % this.columnCount
    if (this.column === 0) this.top = this.turnPage()
    this.y = this.top
  }

  private rowHeight(columns: readonly Column[], cells: readonly string[]): number {
    const pdf = this.pdf.font('regular').fontSize(FONT_SIZE)
    const heights = cells.map((cell, index) => {
      const width = columns[index].width - CELL_PADDING
      return pdf.widthOfString(cell) <= width ? LINE_HEIGHT : pdf.heightOfString(cell, { width })
    })
    return Math.min(MAX_CELL_LINES * LINE_HEIGHT, Math.max(...heights)) + ROW_PADDING
  }

  private row(columns: readonly Column[], cells: readonly string[], height: number, colour: string): void {
    const pdf = this.pdf.font('regular').fontSize(FONT_SIZE).fillColor(colour)
    let x = this.left()
    columns.forEach(({ width, right }, index) => {
      const room = width - CELL_PADDING
      const spare = room - pdf.widthOfString(cells[index])
      if (spare >= 0) pdf.text(cells[index], x + (right ? spare : 0), this.y, { lineBreak: false })
      else pdf.text(cells[index], x, this.y, { width: room, height, ellipsis: true, align: right ? 'right' : 'left' })
      x += width
    })
    this.y += height
    const rule = this.y - ROW_PADDING / 2
    pdf.moveTo(this.left(), rule).lineTo(x, rule).lineWidth(0.4).stroke(INK.rule)
  }
}
