import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { libraryError } from '../../src/main/library/faults'
import { LibraryFile } from '../../src/main/library/library-file'
import { MIGRATIONS } from '../../src/main/library/migrations'
import { scratchFolder } from '../support/cli'
import { plate } from '../support/jobs'
import { openLibrary } from './support'

const NEXT = MIGRATIONS.length + 1

async function withDoor() {
  const library = await openLibrary()
  library.saveParts({ parts: [plate('door', 10, 10)], tags: ['old'] })
  library.saveStock({ kind: 'sheet', width: 10, height: 10, quantity: 3 })
  return library
}

const contentOf = (library) => [
  library.searchParts({}),
  library.partFacets(),
  library.listStock(),
  library.listMachines()
]

test('a backup is one file, and restoring it keeps the replaced library', async () => {
  const library = await withDoor()
  const backup = join(scratchFolder(), "Tom's backup.sqlite")
  await library.file.backUp(backup)
  expect(readdirSync(dirname(backup))).toEqual(["Tom's backup.sqlite"])
  const backedUp = contentOf(library)
  library.saveParts({ parts: [plate('roof', 10, 10)], tags: ['new'] })
  const replaced = contentOf(library)

  const keptAs = await library.file.restore(backup)
  expect(contentOf(library)).toEqual(backedUp)
  await library.file.restore(keptAs)
  expect(contentOf(library)).toEqual(replaced)
})

test('a damaged, empty or newer backup is refused by name and changes nothing', async () => {
  const library = await withDoor()
  const before = contentOf(library)
  const backup = join(scratchFolder(), 'backup.sqlite')
  const sound = readFileSync(library.path)
  const newer = Buffer.from(sound)
  newer.writeUInt32BE(NEXT, 60)
  const cases = [
    [sound.subarray(0, 9000), 'not a sound Nestwright library'],
    ['name;quantity\n'.repeat(99), 'not a sound Nestwright library'],
    ['', 'the file is empty'],
    [newer, `saved by a newer Nestwright (library version ${NEXT}`]
  ] as const
  for (const [content, reason] of cases) {
    writeFileSync(backup, content)
    await expect(library.file.restore(backup)).rejects.toThrow(`${backup}: ${reason}`)
  }
  expect(contentOf(library)).toEqual(before)
})

test('an upgrade keeps the content and a backup, and a failed one changes nothing', async () => {
  const { path, file } = await withDoor()
  const step = 'ALTER TABLE parts ADD COLUMN customer TEXT'
  await expect(new LibraryFile(path).open([...MIGRATIONS, step, 'NOT SQL'])).rejects.toThrow('syntax error')
  expect(file.database.column('PRAGMA user_version')).toEqual([NEXT - 1])

  await new LibraryFile(path).open([...MIGRATIONS, step])
  expect(file.database.column('SELECT count(*) FROM parts WHERE customer IS NULL')).toEqual([1])
  const kept = readdirSync(dirname(path)).find((name) => name.startsWith(`library-version-${NEXT - 1}-`))!
  expect((await openLibrary(join(dirname(path), kept))).searchParts({}).total).toBe(1)
})

test('a full disk refuses the whole change, and the library works on', async () => {
  const library = await withDoor()
  const before = contentOf(library)
  library.file.database.script('PRAGMA max_page_count = 40')
  const parts = Array.from({ length: 500 }, (_, index) => plate(`p${index}`, 10, 10))
  const error = await Promise.resolve()
    .then(() => library.saveParts({ parts }))
    .catch((thrown) => thrown)
  expect(String(libraryError('library', error))).toContain('nothing was changed, because the disk is full')
  expect(contentOf(library)).toEqual(before)
  expect(library.saveParts({ parts: parts.slice(0, 1) })).toMatchObject([{ outcome: 'added' }])
})
