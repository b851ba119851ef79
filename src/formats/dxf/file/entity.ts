import type { Vector } from '../entities/transform'
import { Refusal } from '../refusal'

/** Codes below this have a text for their value. */
const FIRST_NUMBER_CODE = 10

/** The groups of many records in flat arrays, which take a third of the memory of two arrays for each record. */
export class GroupTable {
  readonly codes: number[] = []
  /** For a text, its position among `texts`. */
  readonly numbers: number[] = []
  readonly texts: string[] = []

  add(code: number, value: string | number): void {
    this.codes.push(code)
    if (code >= FIRST_NUMBER_CODE) this.numbers.push(Number(value))
    else {
      // Most texts are the name of the layer of the record before.
      if (value !== this.texts[this.texts.length - 1]) this.texts.push(String(value))
      this.numbers.push(this.texts.length - 1)
    }
  }

  valueAt(index: number): string | number {
    return this.codes[index] < FIRST_NUMBER_CODE ? this.texts[this.numbers[index]] : this.numbers[index]
  }
}

/** One record of the file. Its groups stand in their order in a table, from position `from` to just before `to`. */
export class Entity {
  /** The VERTEX records of a POLYLINE. */
  vertices?: Entity[]
  /** The parser would add one to each record that has none. */
  readonly handle = 1

  constructor(
    readonly type: string,
    readonly place: string,
    private readonly table: GroupTable,
    private readonly from: number,
    private readonly to: number
  ) {}

  has(code: number): boolean {
    return this.indexOf(code) >= 0
  }

  text(code: number, fallback = ''): string {
    const index = this.indexOf(code)
    return index >= 0 ? String(this.table.valueAt(index)) : fallback
  }

  /** Without a fallback the group is required. */
  number(code: number, fallback?: number): number {
    const index = this.indexOf(code)
    if (index >= 0) return this.table.numbers[index]
    if (fallback === undefined) throw this.refusal(`lacks its group ${code}`)
    return fallback
  }

  all(code: number): (string | number)[] {
    const values = []
    for (let index = this.from; index < this.to; index++) {
      if (this.table.codes[index] === code) values.push(this.table.valueAt(index))
    }
    return values
  }

  groups(): { code: number; value: string | number }[] {
    const { table, from, to } = this
    return table.codes.slice(from, to).map((code, index) => ({ code, value: table.valueAt(from + index) }))
  }

  numbers(code: number): number[] {
    return this.all(code).map(Number)
  }

  flag(bit: number): boolean {
    return (this.number(70, 0) & bit) !== 0
  }

  /** `code` is that of x; y and z follow ten and twenty later. */
  point(code: number): Vector {
    return { x: this.number(code), y: this.number(code + 10), z: this.number(code + 20, 0) }
  }

  /** Like `point`, for one that may be left out in whole or in part. */
  optionalPoint(code: number, z = 0): Vector {
    return { x: this.number(code, 0), y: this.number(code + 10, 0), z: this.number(code + 20, z) }
  }

  points(code: number): Vector[] {
    const [xs, ys, zs] = [code, code + 10, code + 20].map((each) => this.numbers(each))
    if (xs.length !== ys.length) throw this.refusal('has a point without both of its coordinates')
    return xs.map((x, index) => ({ x, y: ys[index], z: zs[index] ?? 0 }))
  }

  refusal(what: string): Refusal {
    return new Refusal(`the ${this.type} ${what}`, { place: this.place })
  }

  private indexOf(code: number): number {
    const { codes } = this.table
    for (let index = this.from; index < this.to; index++) if (codes[index] === code) return index
    return -1
  }
}
