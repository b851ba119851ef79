import { expect, test } from 'vitest'
import { circle } from '../../src/geometry/contour'
import { parseJob } from '../../src/model/parse'
import { plate, sheet } from '../support/jobs'
import { openLibrary } from './support'

const names = (page) => page.parts.map((part) => part.name)

test('search finds every word in names, materials and tags, whatever the case or accents', async () => {
  const library = await openLibrary()
  library.saveParts({ parts: [plate('Tür links', 10, 10, { material: 'DC01', thickness: 2 })], tags: ['Locker'] })
  library.saveParts({ parts: [plate('rib 10', 10, 10), plate('Rib 2', 10, 10, { material: 'AlMg3', thickness: 3 })] })
  expect(names(library.searchParts({}))).toEqual(['Rib 2', 'rib 10', 'Tür links'])
  expect(names(library.searchParts({ text: 'LOCK tur dc0' }))).toEqual(['Tür links'])
  expect(names(library.searchParts({ tags: ['Locker'] }))).toEqual(['Tür links'])
  expect(names(library.searchParts({ material: 'AlMg3', thickness: 3 }))).toEqual(['Rib 2'])
  expect(library.searchParts({ text: 'rib', offset: 1, limit: 1 })).toMatchObject({
    total: 2,
    parts: [{ name: 'rib 10' }]
  })
  expect(library.partFacets()).toEqual({ tags: ['Locker'], materials: ['AlMg3', 'DC01'], thicknesses: [2, 3] })
})

test("a planner's text stays text", async () => {
  const library = await openLibrary()
  const odd = "100% '); DROP TABLE parts; --"
  library.saveParts({ parts: [plate(odd, 10, 10), plate('100 x', 10, 10)], tags: ['"_'] })
  expect(names(library.searchParts({ text: '100%' }))).toEqual([odd])
  expect(names(library.searchParts({ text: odd, tags: ['"_'] }))).toEqual([odd])
})

test('a re-import makes a revision only if the drawing changed, and keeps what was typed', async () => {
  const library = await openLibrary()
  const typed = { material: 'DC01', thickness: 2, margins: { left: 7 }, quantity: 9, precedence: { level: 1 } }
  const [{ id }] = library.saveParts({ parts: [plate('door', 100, 50, typed)], tags: ['a'] })
  expect(library.saveParts({ parts: [plate('Door', 100.00001, 50)] })).toEqual([{ id, revision: 1, outcome: 'kept' }])
  expect(library.saveParts({ parts: [plate('door', 120, 50)] })).toEqual([{ id, revision: 2, outcome: 'revised' }])
  expect(library.partRevisions({ id }).map(({ part }) => Math.round(part.outline[1].x))).toEqual([120, 100])
  expect(library.searchParts({}).parts).toMatchObject([{ width: 120, area: 6000, tags: ['a'], material: 'DC01' }])
  const [line] = library.getParts({ ids: [id] })
  expect(line).toMatchObject({ libraryId: id, quantity: 1, margins: { left: 7 }, thickness: 2 })
  expect(line.precedence).toBeUndefined()

  library.saveParts({ parts: [{ ...line, margins: {} }] })
  expect(library.getParts({ ids: [id] })[0].margins).toEqual({})
})

test('namesakes of another material, or saved together, are other parts', async () => {
  const library = await openLibrary()
  const outcomes = (...parts) => library.saveParts({ parts }).map((saved) => saved.outcome)
  expect(outcomes(plate('a', 10, 10, { thickness: 1 }), plate('a', 10, 10, { thickness: 2 }))).toEqual([
    'added',
    'added'
  ])
  expect(outcomes(plate('b', 10, 10), plate('b', 20, 10))).toEqual(['added', 'added'])
  expect(outcomes(plate('b', 20, 10), plate('b', 10, 10))).toEqual(['kept', 'kept'])
})

test('a thumbnail is centred and upright, with its holes', async () => {
  const library = await openLibrary()
  library.saveParts({ parts: [plate('p', 200, 100, { holes: [circle({ x: 50, y: 75 }, 10)] })] })
  const [outline, hole] = library.searchParts({}).parts[0].thumbnail.split('Z')
  expect(outline).toBe('M2 74 98 74 98 26 2 26')
  const ys = hole
    .slice(1)
    .split(' ')
    .filter((_, index) => index % 2 === 1)
  expect(Math.max(...ys.map(Number))).toBeLessThan(50)
})

test('a kit multiplies into order lines, twice over in one job, and protects its parts', async () => {
  const library = await openLibrary()
  const [side, door] = library.saveParts({ parts: [plate('side', 10, 10), plate('door', 20, 10)] })
  const lines = [
    { part: side.id, quantity: 2 },
    { part: door.id, quantity: 1 }
  ]
  const { id } = library.saveKit({ name: 'locker', lines })
  const [twenty, one] = [20, 1].map((count) => library.orderKit({ id, count }))
  expect(twenty.kit.name).toBe('20 × locker')
  const job = parseJob({ parts: [...twenty.parts, ...one.parts], kits: [twenty.kit, one.kit], stock: [sheet(99, 99)] })
  expect(job.parts.map((part) => part.quantity)).toEqual([40, 20, 2, 1])

  expect(() => library.deleteParts({ ids: [door.id] })).toThrow('"door" is in the kit "locker"')
  library.deleteKit({ id })
  library.deleteParts({ ids: [door.id] })
  expect(library.partRevisions({ id: door.id })).toEqual([])
  expect(() => library.saveKit({ name: 'locker', lines })).toThrow('no longer in the library')
})

test('machines, layer profiles and preferences are there at the next start', async () => {
  const first = await openLibrary()
  for (const { id } of first.listMachines()) first.deleteMachine({ id })
  const { id } = first.saveMachine({ machine: { name: 'old' } })
  first.saveMachine({ id, machine: { name: 'Shear', process: 'punch', tools: [{ id: 't', overhang: 4 }] } })
  first.saveLayerProfile({ name: 'Inventor', layers: { IV_BEND: 'bend' } })
  first.setPreferences({ unit: 'in', theme: 'dark' })
  first.setPreferences({ theme: null, last: { seconds: 5 } })

  const second = await openLibrary(first.path)
  expect(second.listMachines()).toMatchObject([{ id, machine: { name: 'Shear', tools: [{ overhang: 4 }] } }])
  expect(second.listLayerProfiles()).toEqual([{ name: 'Inventor', layers: { IV_BEND: 'bend' } }])
  expect(second.getPreferences()).toEqual({ unit: 'in', last: { seconds: 5 } })
})
