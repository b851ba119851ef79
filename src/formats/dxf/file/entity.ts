import type { Vector } from '../entities/transform'
import { Refusal } from '../refusal'

/** One record of the file, with its groups in their order. */
export class Entity {
  /** The VERTEX records of a POLYLINE. */
  vertices?: Entity[]

  constructor(
    readonly type: string,
    readonly place: string,
    readonly codes: readonly number[],
    readonly values: readonly (string | number)[]
  ) {}

  has(code: number): boolean {
    return this.codes.includes(code)
  }

  text(code: number, fallback = ''): string {
    return this.has(code) ? String(this.values[this.codes.indexOf(code)]) : fallback
  }

  /** Without a fallback the group is required. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code)
    if (index >= 0) return Number(this.values[index])
    if (fallback === undefined) throw this.refusal(`lacks its group ${code}`)
    return fallback
  }

  all(code: number): (string | number)[] {
    return this.values.filter((_, index) => this.codes[index] === code)
  }

  groups(): { code: number; value: string | number }[] {
    return this.codes.map((code, index) => ({ code, value: this.values[index] }))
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
}
