/** Lays tables down the columns of a page, and turns it when they are full. Lengths are in points. */
import type { Box } from '../../geometry/box'

export interface Page {
  readonly width: number
  readonly height: number
  readonly margin: number
  /** Of the body, above the footer. */
  readonly bottom: number
}

/** A4 landscape. */
export const PAGE: Page = { width: 842, height: 595, margin: 30, bottom: 560 }
export const INK = { text: '#1b2430', faint: '#5b6675', rule: '#d5d9df', warning: '#9a3412' }

const GUTTER = 18
const FONT_SIZE = 8
const LINE_HEIGHT = 9.4
const ROW_PADDING = 3.2
const CELL_PADDING = 5
const HEADING_HEIGHT = 15
const MAX_CELL_LINES = 8

export interface Column {
  readonly heading: string
  /** In proportion to the others. */
  readonly width: number
  readonly right?: boolean
}

/** A drawing in a cell. */
export interface Figure {
  readonly height: number
  draw(pdf: PDFKit.PDFDocument, cell: Box): void
}

export type Cell = string | Figure

export interface Table {
  readonly title: string
  readonly columns: readonly Column[]
  readonly rows: readonly (readonly Cell[])[]
  readonly colour?: string
}

/** A column, with the way from a row to its cell. */
export type Field<Row> = readonly [column: Column, read: (row: Row) => Cell]

export const text = (heading: string, width: number): Column => ({ heading, width })
export const figure = (heading: string, width: number): Column => ({ heading, width, right: true })

/** A column in which every cell is empty is left out. */
export function tableOf<Row>(title: string, rows: readonly Row[], fields: readonly Field<Row>[]): Table {
  const filled = fields
    .map(([column, read]) => ({ column, cells: rows.map((row) => read(row)) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''))
  return {
    title,
    columns: filled.map(({ column }) => column),
    rows: rows.map((_, row) => filled.map(({ cells }) => cells[row]))
  }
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
    private readonly turnPage: () => number,
    private readonly page = PAGE
  ) {
    this.y = top
    this.width = (page.width - 2 * page.margin - (columnCount - 1) * GUTTER) / columnCount
  }

  /** Its title and headings stand again wherever it goes on. A table without rows is left out. */
  add({ title, columns, rows, colour = INK.text }: Table): void {
    const sized = this.sized(columns)
    const headings = sized.map((column) => column.heading)
    rows.forEach((cells, index) => {
      const height = this.rowHeight(sized, cells)
      const fits = this.y + height + (index === 0 ? 2 * HEADING_HEIGHT : 0) <= this.page.bottom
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

  /** If it stood in one column. */
  heightOf({ columns, rows }: Table): number {
    const sized = this.sized(columns)
    return rows.reduce((sum, cells) => sum + this.rowHeight(sized, cells), rows.length > 0 ? 3 * HEADING_HEIGHT : 0)
  }

  /** Takes this height for the caller's own drawing, and gives its top. */
  reserve(height: number): number {
    if (this.y + height > this.page.bottom) this.nextColumn()
    this.y += height
    return this.y - height
  }

  private sized(columns: readonly Column[]): Column[] {
    const sum = columns.reduce((total, column) => total + column.width, 0)
    return columns.map((column) => ({ ...column, width: (column.width * this.width) / sum }))
  }

  private left(): number {
    return this.page.margin + this.column * (this.width + GUTTER)
  }

  private nextColumn(): void {
    this.column = (this.column + 1) % this.columnCount
    if (this.column === 0) this.top = this.turnPage()
    this.y = this.top
  }

  private rowHeight(columns: readonly Column[], cells: readonly Cell[]): number {
    return Math.max(...cells.map((cell, index) => this.cellHeight(cell, columns[index]))) + ROW_PADDING
  }

  private cellHeight(cell: Cell, column: Column): number {
    if (typeof cell !== 'string') return cell.height
    const pdf = this.pdf.font('regular').fontSize(FONT_SIZE)
    const width = column.width - CELL_PADDING
    const height = pdf.widthOfString(cell) <= width ? LINE_HEIGHT : pdf.heightOfString(cell, { width })
    return Math.min(MAX_CELL_LINES * LINE_HEIGHT, height)
  }

  private row(columns: readonly Column[], cells: readonly Cell[], height: number, colour: string): void {
    const pdf = this.pdf.font('regular').fontSize(FONT_SIZE)
    const inner = height - ROW_PADDING
    let x = this.left()
    columns.forEach((column, index) => {
      const cell = cells[index]
      const room = column.width - CELL_PADDING
      if (typeof cell === 'string') {
        const y = this.y + (inner - this.cellHeight(cell, column)) / 2
        const spare = room - pdf.fillColor(colour).widthOfString(cell)
        if (spare >= 0) pdf.text(cell, x + (column.right ? spare : 0), y, { lineBreak: false })
        else pdf.text(cell, x, y, { width: room, height, ellipsis: true, align: column.right ? 'right' : 'left' })
      } else cell.draw(pdf, { minX: x, maxX: x + room, minY: this.y, maxY: this.y + inner })
      x += column.width
    })
    this.y += height
    const rule = this.y - ROW_PADDING / 2
    pdf.moveTo(this.left(), rule).lineTo(x, rule).lineWidth(0.4).stroke(INK.rule)
  }
}
