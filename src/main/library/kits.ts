import { randomUUID } from 'node:crypto'
import { InputError } from '../../model/input-error'
import { MAX_SETS } from '../../model/kits/kit'
import type { Checked, LibraryKit, Results } from '../api'
import type { Parts } from './parts'
import { found, type Table } from './table'

/** Bills of parts. Every part that a kit lists is in the library. */
export class Kits {
  constructor(
    private readonly table: Table<LibraryKit>,
    private readonly parts: Parts
  ) {}

  all(): LibraryKit[] {
    return this.table.all()
  }

  save({ id = randomUUID(), name, lines }: Checked<'saveKit'>): LibraryKit {
    for (const { part } of lines) found(this.parts.summary(part), 'part')
    return this.table.put(id, { id, name, lines })
  }

  delete(id: string): undefined {
    this.table.delete(id)
  }

  order({ id, count }: Checked<'orderKit'>): Results['orderKit'] {
    const { name, lines } = found(this.table.find(id), 'kit')
    const parts = lines.map(({ part, quantity }) => ({ ...this.parts.orderLine(part), quantity: quantity * count }))
    const kit = { id: randomUUID(), name: count > 1 ? `${count} × ${name}` : name, parts: parts.map((part) => part.id) }
    if (count === 1 || count > MAX_SETS) return { kit, parts }
    const perSet = Object.fromEntries(parts.map((part) => [part.id, part.quantity / count]))
    return { kit: { ...kit, sets: count, perSet }, parts }
  }

  refuseIfListed(partIds: readonly string[]): void {
    const ids = new Set(partIds)
    for (const { name, lines } of this.all()) {
      const line = lines.find(({ part }) => ids.has(part))
      if (!line) continue
      const reason = `"${this.parts.summary(line.part)?.name}" is in the kit "${name}"; take it out of the kit first`
      throw new InputError(undefined, undefined, reason)
    }
  }
}
