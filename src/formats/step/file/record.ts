import { Refusal } from '../../dxf/refusal'

export interface Reference {
  readonly id: number
}

/** A word between dots, such as `.T.` or `.MILLI.` */
export interface Enumeration {
  readonly word: string
}

/** `null` stands for `$` and `*`. A typed value such as `LENGTH_MEASURE(25.4)` is given without its type. */
export type Value = number | string | Reference | Enumeration | null | readonly Value[]

/** The values of one type of a record. Each getter refuses a value of another kind. */
export class Fields {
  constructor(
    readonly owner: StepRecord,
    readonly values: readonly Value[]
  ) {}

  number(index: number): number {
    const value = this.values[index]
    if (typeof value !== 'number' || !Number.isFinite(value)) throw this.owner.refusal('lacks a number')
    return value
  }

  text(index: number): string {
    const value = this.values[index]
    return typeof value === 'string' ? value.trim() : ''
  }

  word(index: number): string {
    const value = this.values[index]
    return value && typeof value === 'object' && 'word' in value ? value.word : ''
  }

  isTrue(index: number): boolean {
    const word = this.word(index)
    if (!/^(T|TRUE|F|FALSE)$/.test(word)) throw this.owner.refusal('lacks a direction of .T. or .F.')
    return word.startsWith('T')
  }

  optional(index: number): StepRecord | undefined {
    const value = this.values[index]
    if (!value || typeof value !== 'object' || !('id' in value)) return undefined
    const record = this.owner.find(value.id)
    if (!record) throw this.owner.refusal(`refers to #${value.id}, which is not in the file`)
    return record
  }

  record(index: number): StepRecord {
    const record = this.optional(index)
    if (!record) throw this.owner.refusal('lacks a reference')
    return record
  }

  list(index: number): Fields {
    const value = this.values[index]
    if (!Array.isArray(value)) throw this.owner.refusal('lacks a list')
    return new Fields(this.owner, value)
  }

  numbers(index: number): number[] {
    const list = this.list(index)
    return list.values.map((_, at) => list.number(at))
  }

  records(index: number): StepRecord[] {
    const list = this.list(index)
    return list.values.map((_, at) => list.record(at))
  }
}

/** One numbered instance. A simple one has one type with all its values; a complex one lists each supertype with its own. */
export class StepRecord {
  constructor(
    readonly id: number,
    private readonly parts: ReadonlyMap<string, readonly Value[]>,
    readonly find: (id: number) => StepRecord | undefined
  ) {}

  get types(): string[] {
    return [...this.parts.keys()]
  }

  is(...types: string[]): boolean {
    return types.some((type) => this.parts.has(type))
  }

  /** The values that `type` itself declares. In a simple record they follow the `inherited` ones. */
  own(type: string, inherited: number): Fields {
    const values = this.parts.size === 1 ? [...this.parts.values()][0].slice(inherited) : this.parts.get(type)
    if (!values) throw this.refusal(`is not a ${type}`)
    return new Fields(this, values)
  }

  /** Like `own`, for a record that must be of exactly this type. Most types inherit only a name. */
  as(type: string, inherited = 1): Fields {
    if (!this.is(type)) throw this.refusal(`stands where a ${type} is needed`)
    return this.own(type, inherited)
  }

  refusal(what: string): Refusal {
    return new Refusal(`the ${this.types[0]} ${what}`, { place: `#${this.id}` })
  }
}
