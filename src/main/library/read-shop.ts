import { InputError } from '../../model/input-error'
import type { LibraryMaterial, LibraryStock } from '../api'
import type { Shop } from '../files/shop'
import { Database } from './database'
import { checkedVersion } from './migrations'
import { partsNamed } from './part-search'
import { Parts } from './parts'
import { amountOf } from './stock'
import { Table } from './table'

const FIRST_VERSION_WITH_MATERIALS = 2

/** Reads a library of any version without changing it: upgrading or setting it aside is the window's to do. */
export function readShop(path: string): Shop {
  const database = new Database(path)
  database.script('PRAGMA query_only = ON; PRAGMA trusted_schema = OFF')
  const version = checkedVersion(database, path)
  if (version === 0) throw new InputError(undefined, undefined, 'the file is empty')
  const parts = new Parts(database)
  return {
    materials: version < FIRST_VERSION_WITH_MATERIALS ? [] : new Table<LibraryMaterial>(database, 'materials').all(),
    stock: new Table<LibraryStock>(database, 'stock').all().filter((stock) => amountOf(stock) !== 0),
    partsNamed: (names) => partsNamed(database, names).map((id) => parts.orderLine(id))
  }
}
