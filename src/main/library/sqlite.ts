/** SQLite from Node itself where it has one, as in Electron, and else from libsql. Both use the same files. */
import { createRequire } from 'node:module'
import type Libsql from 'libsql'

export type Value = string | number | null

/** What the library needs of either. Errors have SQLite's own name as their `code`, such as `SQLITE_FULL`. */
export interface Sqlite {
  exec(sql: string): void
  prepare(sql: string): Statement
  inTransaction(): boolean
  close(): void
}

export interface Statement {
  run(values: Value[]): unknown
  all(values: Value[]): unknown[]
}

/** The part of `node:sqlite` that is used. The declarations of Node 20 have none of it. */
interface DatabaseSync {
  readonly isTransaction?: boolean
  exec(sql: string): void
  prepare(sql: string): { run(...values: Value[]): unknown; all(...values: Value[]): unknown[] }
  close(): void
}

interface NodeSqlite {
  readonly DatabaseSync: new (path: string) => DatabaseSync
}

/** The primary result codes that the library tells apart (sqlite.org/rescode.html). */
const RESULT_NAMES: Readonly<Record<number, string>> = {
  3: 'SQLITE_PERM',
  5: 'SQLITE_BUSY',
  8: 'SQLITE_READONLY',
  10: 'SQLITE_IOERR',
  11: 'SQLITE_CORRUPT',
  13: 'SQLITE_FULL',
  14: 'SQLITE_CANTOPEN',
  19: 'SQLITE_CONSTRAINT',
  26: 'SQLITE_NOTADB'
}

/** Nothing is loaded before this call, so a computer on which SQLite cannot load fails here and nowhere else. */
export function openSqlite(path: string): Sqlite {
  const builtIn = process.getBuiltinModule('node:sqlite') as NodeSqlite | undefined
  return builtIn ? openBuiltIn(builtIn, path) : openLibsql(path)
}

function openBuiltIn({ DatabaseSync }: NodeSqlite, path: string): Sqlite {
  const database = withResultName(() => new DatabaseSync(path))
  return {
    exec: (sql) => withResultName(() => database.exec(sql)),
    prepare(sql) {
      const statement = withResultName(() => database.prepare(sql))
      return {
        run: (values) => withResultName(() => statement.run(...values)),
        all: (values) => withResultName(() => statement.all(...values))
      }
    },
    inTransaction: () => database.isTransaction ?? refusesToBegin(database),
    close: () => database.close()
  }
}

/** How to tell before Node 22.16, which added `isTransaction`. */
function refusesToBegin(database: DatabaseSync): boolean {
  try {
    database.exec('BEGIN; ROLLBACK')
    return false
  } catch {
    return true
  }
}

/** Node gives every error one `code`, and SQLite's extended result, whose low byte is the primary one, as `errcode`. */
function withResultName<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof Error && 'errcode' in error)) throw error
    throw Object.assign(error, { code: RESULT_NAMES[Number(error.errcode) & 0xff] ?? 'SQLITE_ERROR' })
  }
}

function openLibsql(path: string): Sqlite {
  const Database = createRequire(import.meta.url)('libsql') as typeof Libsql
  const database = new Database(path)
  return {
    exec: (sql) => void database.exec(sql),
    prepare: (sql) => database.prepare<[Value[]]>(sql),
    inTransaction: () => database.inTransaction,
    close: () => void database.close()
  }
}
