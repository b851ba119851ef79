import { InputError } from '../../model/input-error'
import type { Database } from './database'

/** "NEST", in the file's header. */
const APPLICATION_ID = 0x4e455354

/** Step n takes a library from version n to n + 1. A step that has been released never changes. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE parts (
     id TEXT PRIMARY KEY, sort_name TEXT NOT NULL, words TEXT NOT NULL, material TEXT, thickness REAL,
     saved_at INTEGER NOT NULL, record TEXT NOT NULL);
   CREATE INDEX parts_by_name ON parts (sort_name, id, words, material, thickness);
   CREATE INDEX parts_by_age ON parts (saved_at DESC, sort_name, id, words, material, thickness);
   CREATE TABLE part_revisions (
     part TEXT NOT NULL REFERENCES parts ON DELETE CASCADE, revision INTEGER NOT NULL, record TEXT NOT NULL,
     PRIMARY KEY (part, revision));
   CREATE TABLE part_tags (
     part TEXT NOT NULL REFERENCES parts ON DELETE CASCADE, tag TEXT NOT NULL, PRIMARY KEY (part, tag));
   CREATE TABLE stock (
     id TEXT PRIMARY KEY,
     record TEXT NOT NULL CHECK (record ->> 'quantity' >= 0 AND record ->> 'length' >= 0));
   CREATE TABLE machines (id TEXT PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE kits (id TEXT PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE layer_profiles (id TEXT PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE preferences (id TEXT PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE releases (id TEXT PRIMARY KEY, record TEXT NOT NULL);`,
  `CREATE TABLE demand (id TEXT PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE materials (id TEXT PRIMARY KEY, record TEXT NOT NULL);`
]

export class DamagedLibrary extends Error {}

/** 0 for an empty file. Throws for one that is damaged, no library, or from a newer version, and changes nothing. */
export function checkedVersion(database: Database, file: string, known = MIGRATIONS.length): number {
  const [version] = database.column<number>('PRAGMA user_version')
  const [application] = database.column<number>('PRAGMA application_id')
  if (application !== APPLICATION_ID) {
    if (database.column('SELECT name FROM sqlite_master').length === 0) return 0
    throw new DamagedLibrary('it is the database of some other program')
  }
  if (version > known) {
    const reason = `saved by a newer Nestwright (library version ${version}; this one reads up to ${known})`
    throw new InputError(file, undefined, reason)
  }
  if (version < 1 || database.column('PRAGMA quick_check(1)')[0] !== 'ok') {
    throw new DamagedLibrary('its content is inconsistent')
  }
  return version
}

/** Brings the library up to date, wholly or not at all. `onCreated` fills a new one. */
export function migrate(database: Database, onCreated: () => void, steps = MIGRATIONS): void {
  database.transaction(() => {
    // Read again under the lock, since another Nestwright may have got here first.
    const [version] = database.column<number>('PRAGMA user_version')
    if (version >= steps.length) return
    for (const step of steps.slice(version)) database.script(step)
    database.script(`PRAGMA user_version = ${steps.length}; PRAGMA application_id = ${APPLICATION_ID}`)
    if (version === 0) onCreated()
  })
}
