interface Edited<Row, Value> {
  readonly get: (row: Row) => Value
  /** `rows` is the whole selection when the edited row is part of it. */
  readonly set: (rows: readonly Row[], value: Value) => void
  readonly placeholder?: (row: Row) => string
  /** What to show in place of the field, for a row in which it cannot be edited. */
  readonly fixed?: (row: Row) => string | undefined
}

export interface NumberRules {
  readonly length?: boolean
  /** The row is made of a `material`, whose gauges the cell takes. */
  readonly gauged?: boolean
  readonly integer?: boolean
  readonly positive?: boolean
  readonly optional?: boolean
  readonly min?: number
  readonly max?: number
}

export type Cell<Row> =
  | { readonly kind: 'plain'; readonly get: (row: Row) => string }
  /** Drawn by the table's slot of the column's key. */
  | { readonly kind: 'slot' }
  | ({ readonly kind: 'text'; readonly list?: string; readonly check?: (text: string) => string | undefined } & Edited<
      Row,
      string | undefined
    >)
  | ({ readonly kind: 'number'; readonly rules: NumberRules } & Edited<Row, number | undefined>)
  | ({
      readonly kind: 'choice'
      readonly options: readonly { readonly value: string; readonly label: string }[]
    } & Edited<Row, string>)

export type SortValue = string | number | undefined

export interface Column<Row> {
  readonly key: string
  readonly label: string
  /** The heading's tooltip. */
  readonly hint?: string
  /** In pixels; the least width of a column that grows. */
  readonly width: number
  readonly grows?: boolean
  readonly numeric?: boolean
  readonly cell: Cell<Row>
  /** The default is the cell's value. */
  readonly sortBy?: (row: Row) => SortValue
}

export function sortValueOf<Row>(column: Column<Row>): ((row: Row) => SortValue) | undefined {
  return column.sortBy ?? (column.cell.kind === 'slot' ? undefined : column.cell.get)
}

/** A column that only shows a text. */
export function plainColumn<Row>(
  label: string,
  width: number,
  get: (row: Row) => string,
  look: Pick<Column<Row>, 'hint' | 'grows' | 'numeric' | 'sortBy'> = {}
): Column<Row> {
  return { key: label, label, width, ...look, cell: { kind: 'plain', get } }
}
