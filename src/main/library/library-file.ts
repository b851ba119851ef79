import { rm } from 'node:fs/promises'
import { dirname } from 'node:path'
import { InputError, messageOf } from '../../model/input-error'
import { draftPathIn, readBytes, writeWhole } from '../files/disk'
import { libraryCalls } from './calls'
import { Database } from './database'
import { defaultMachines } from './default-machines'
import { isDamage } from './faults'
import { checkedVersion, migrate, MIGRATIONS } from './migrations'
import { datedPath } from './names'

/** A library on disk, as a whole: opening, upgrading, backup and restore. */
export class LibraryFile {
  readonly database: Database
  created = false

  constructor(private readonly path: string) {
    this.database = new Database(path)
  }

  /** A library of an earlier version is backed up before it is upgraded. */
  async open(steps = MIGRATIONS): Promise<void> {
    const { database, path } = this
    const version = checkedVersion(database, path, steps.length)
    // The rollback journal keeps the library one file, and is safe on a network drive, which a write-ahead log is not.
    database.script('PRAGMA foreign_keys = ON; PRAGMA synchronous = EXTRA; PRAGMA trusted_schema = OFF')
    if (version === steps.length) return
    if (version > 0) await this.backUp(datedPath(path, `version-${version}`))
    migrate(database, () => this.furnish(), steps)
  }

  async backUp(target: string): Promise<void> {
    await this.withScratch(async (scratch) => {
      this.database.run('VACUUM INTO ?', scratch)
      await writeWhole(target, await readBytes(scratch))
    })
  }

  /** Replaces the content in one transaction, and gives the path of a backup of what was there. */
  restore(source: string): Promise<string> {
    return this.withScratch(async (scratch) => {
      await writeWhole(scratch, await readBytes(source))
      upgradeCopy(scratch, source)
      const keptAs = datedPath(this.path, 'replaced')
      await this.backUp(keptAs)
      this.copyFrom(scratch)
      return keptAs
    })
  }

  private furnish(): void {
    const calls = libraryCalls(this.database)
    for (const machine of defaultMachines()) calls.saveMachine({ machine })
    this.created = true
  }

  private copyFrom(path: string): void {
    const { database } = this
    const tables = database.column<string>("SELECT name FROM main.sqlite_master WHERE type = 'table' ORDER BY rowid")
    database.run('ATTACH ? AS backup', path)
    try {
      database.transaction(() => {
        for (const table of tables.toReversed()) database.script(`DELETE FROM main."${table}"`)
        for (const table of tables) {
          database.script(`INSERT INTO main."${table}" SELECT * FROM backup."${table}" ORDER BY rowid`)
        }
      })
    } finally {
      database.script('DETACH backup')
    }
  }

  private async withScratch<Result>(work: (scratch: string) => Promise<Result>): Promise<Result> {
    const scratch = draftPathIn(dirname(this.path))
    try {
      return await work(scratch)
    } finally {
      // libsql lets go of a file only when its statements have been collected, and Windows will not delete it before.
      await rm(scratch, { force: true }).catch(() => undefined)
    }
  }
}

function upgradeCopy(copy: string, source: string): void {
  const database = new Database(copy)
  try {
    if (checkedVersion(database, source) === 0) throw new InputError(source, undefined, 'the file is empty')
    migrate(database, () => undefined)
  } catch (error) {
    if (!isDamage(error)) throw error
    throw new InputError(
      source,
      undefined,
      `not a sound Nestwright library (${messageOf(error)}); nothing was restored`
    )
  } finally {
    database.close()
  }
}
