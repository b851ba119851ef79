import { InputError } from '../../model/input-error'
import type { Database } from './database'

type TableName = 'stock' | 'machines' | 'kits' | 'layer_profiles' | 'preferences' | 'releases' | 'demand' | 'materials'

/** Records of one kind, each kept whole as JSON, in the order in which they were added. */
export class Table<Stored> {
  constructor(
    private readonly database: Database,
    private readonly name: TableName
  ) {}

  all(): Stored[] {
    return this.database.records(`SELECT record FROM ${this.name} ORDER BY rowid`)
  }

  find(id: string): Stored | undefined {
    return this.database.records<Stored>(`SELECT record FROM ${this.name} WHERE id = ?`, id)[0]
  }

  put(id: string, record: Stored): Stored {
    const sql = `INSERT INTO ${this.name} VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET record = excluded.record`
    this.database.run(sql, id, JSON.stringify(record))
    return record
  }

  delete(id: string): undefined {
    this.database.run(`DELETE FROM ${this.name} WHERE id = ?`, id)
  }
}

export function found<Stored>(record: Stored | undefined, kind: string): Stored {
  if (record === undefined) throw new InputError(undefined, undefined, `the ${kind} is no longer in the library`)
  return record
}
