import { shopNameOf } from '../../model/materials'
import { shopMaterials } from '../shop-materials'
import type { Column, NumberRules } from './column'

/** Applies one change to several rows, as one step that can be undone under `label`. */
export type RowUpdate<Row> = (rows: readonly Row[], change: (row: Row) => Row, label: string) => void

type KeysOf<Row, Value> = { [Key in keyof Row]-?: Row[Key] extends Value | undefined ? Key : never }[keyof Row] & string

interface Look<Row> {
  readonly hint?: string
  readonly grows?: boolean
  readonly placeholder?: (row: Row) => string
  readonly fixed?: (row: Row) => string | undefined
}

/** The id of the page's list of known materials. */
export const MATERIAL_LIST = 'known-materials'

/** Makes the columns of a table whose cells edit the rows' own fields. */
export class FieldColumns<Row> {
  constructor(private readonly update: RowUpdate<Row>) {}

  /** An emptied cell gives `blank`. */
  text(key: KeysOf<Row, string>, label: string, width: number, look: Look<Row> & { blank?: string } = {}): Column<Row> {
    const { hint, grows, blank, ...rest } = look
    const get = (row: Row): string | undefined => row[key] as string | undefined
    const named = (value?: string): string | undefined =>
      key === 'material' && value ? shopNameOf(value, shopMaterials.value) : value
    const set = this.setter<string | undefined>(
      label,
      (row, value) => ({ ...row, [key]: named(value) ?? blank }),
      look.fixed
    )
    const list = key === 'material' ? MATERIAL_LIST : undefined
    return { key, label, width, hint, grows, cell: { kind: 'text', list, get, set, ...rest } }
  }

  number(key: KeysOf<Row, number>, label: string, width: number, look: Look<Row> & NumberRules = {}): Column<Row> {
    const get = (row: Row): number | undefined => row[key] as number | undefined
    return this.derived(label, width, get, (row, value) => ({ ...row, [key]: value }), { ...look, key })
  }

  /** A number that is not a field of its own. */
  derived(
    label: string,
    width: number,
    get: (row: Row) => number | undefined,
    put: (row: Row, value: number | undefined) => Row,
    look: Look<Row> & NumberRules & { key?: string } = {}
  ): Column<Row> {
    const { key = label, hint, grows, placeholder, fixed, ...rules } = look
    const set = this.setter(label, put, fixed)
    return {
      key,
      label,
      width,
      hint,
      grows,
      numeric: true,
      cell: { kind: 'number', rules, get, set, placeholder, fixed }
    }
  }

  choice(
    label: string,
    width: number,
    options: Readonly<Record<string, string>>,
    get: (row: Row) => string,
    put: (row: Row, value: string) => Row,
    { hint, grows, ...rest }: Look<Row> = {}
  ): Column<Row> {
    const listed = Object.entries(options).map(([value, text]) => ({ value, label: text }))
    const cell = { kind: 'choice', options: listed, get, set: this.setter(label, put, rest.fixed), ...rest } as const
    return { key: label, label, width, hint, grows, cell }
  }

  private setter<Value>(
    label: string,
    put: (row: Row, value: Value) => Row,
    fixed: Look<Row>['fixed']
  ): (rows: readonly Row[], value: Value) => void {
    return (rows, value) =>
      this.update(rows, (row) => (fixed?.(row) === undefined ? put(row, value) : row), `Change ${label.toLowerCase()}`)
  }
}

export const THICKNESS_RULES = {
  length: true,
  gauged: true,
  positive: true,
  optional: true,
  placeholder: () => 'any'
} as const
