import { openSqlite, type Sqlite, type Statement, type Value } from './sqlite'

export type { Value }

/** How long to wait for another Nestwright that is writing. */
const BUSY_MILLISECONDS = 10_000

/** One SQLite connection. Values reach SQL only as parameters. */
export class Database {
  private readonly sqlite: Sqlite
  private readonly statements = new Map<string, Statement>()

  constructor(path: string) {
    this.sqlite = openSqlite(path)
    this.script(`PRAGMA busy_timeout = ${BUSY_MILLISECONDS}`)
  }

  script(sql: string): void {
    this.sqlite.exec(sql)
  }

  run(sql: string, ...values: Value[]): void {
    this.statement(sql).run(values)
  }

  /** The first column of every row. */
  column<Cell extends Value>(sql: string, ...values: Value[]): Cell[] {
    const rows = this.statement(sql).all(values) as Record<string, Cell>[]
    return rows.map((row) => Object.values(row)[0])
  }

  /** The first column of every row, read as JSON. */
  records<Stored>(sql: string, ...values: Value[]): Stored[] {
    return this.column<string>(sql, ...values).map((text) => JSON.parse(text) as Stored)
  }

  /** All of the work is on disk when this returns, and none of it when it throws. */
  transaction<Result>(work: () => Result): Result {
    this.script('BEGIN IMMEDIATE')
    try {
      const result = work()
      this.script('COMMIT')
      return result
    } catch (error) {
      // After some errors, a full disk among them, SQLite has rolled back already.
      if (this.sqlite.inTransaction()) this.script('ROLLBACK')
      throw error
    }
  }

  close(): void {
    this.statements.clear()
    this.sqlite.close()
  }

  private statement(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.sqlite.prepare(sql)
    this.statements.set(sql, statement)
    return statement
  }
}
