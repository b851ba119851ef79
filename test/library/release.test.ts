import { expect, test } from 'vitest'
import { at, laserJob, layout, plate } from '../support/jobs'
import { openLibrary, planOf } from './support'

const STEEL = { material: 'S235', thickness: 2 }

async function stocked(quantity: number | undefined = 5) {
  const library = await openLibrary()
  const stock = library.saveStock({ kind: 'sheet', width: 2000, height: 1000, quantity, price: 100, ...STEEL })
  return { library, stock }
}

function order(stock, width = 495, repeat = 1) {
  const job = laserJob([plate('p', width, 900, { ...STEEL, quantity: repeat })], [stock], {
    name: 'Frames',
    spacing: 5
  })
  return { job, plan: planOf(layout([at('p', 0, 0)], { stock: stock.id, repeat })) }
}

const levels = (library) => library.listStock().map(({ width, quantity }) => [width, quantity])

test('a release takes the sheets and adds the offcuts, and undoing it restores the stock', async () => {
  const { library, stock } = await stocked()
  const before = library.listStock()
  expect(library.previewRelease(order(stock, 495, 2))).toMatchObject({
    takes: [{ amount: 2, available: 5 }],
    obstacles: []
  })
  expect(library.listStock()).toEqual(before)

  const release = library.release(order(stock, 495, 2))
  expect(library.listStock()).toMatchObject([
    { quantity: 3 },
    { name: 'R1-1A (Frames)', remnant: true, width: 1500, height: 1000, quantity: 2, price: 75, ...STEEL }
  ])
  expect(library.previewRelease(order(stock, 495, 2)).releasedBefore).toBe(release.releasedAt)

  library.undoRelease({ id: release.id })
  expect(library.listStock()).toEqual(before)
  expect(library.listReleases()).toMatchObject([{ id: release.id, undoneAt: expect.any(Number) }])
  expect(() => library.undoRelease({ id: release.id })).toThrow('undone already')
})

test('the next job is offered the remnant first, and releases are undone from the last', async () => {
  const { library, stock } = await stocked()
  library.saveStock({ kind: 'sheet', width: 300, height: 300, remnant: true, material: 'AlMg3' })
  const first = library.release(order(stock))
  const offered = library.offerStock({ job: order(stock).job })
  expect(offered.map((entry) => entry.width)).toEqual([1500, 2000])

  const second = library.release(order(offered[0]))
  expect(levels(library)).toEqual([
    [2000, 4],
    [300, 1],
    [1000, 1]
  ])
  expect(() => library.release(order(offered[0]))).toThrow('needs 1 sheet of R1-1A (Frames), and the stock has 0')
  expect(() => library.undoRelease({ id: first.id })).toThrow('undo that release first')
  library.undoRelease({ id: second.id })
  library.undoRelease({ id: first.id })
  expect(levels(library)).toEqual([
    [2000, 5],
    [300, 1]
  ])
})

test('an invalid plan, a shortage and changed or missing stock release nothing', async () => {
  const { library, stock } = await stocked(1)
  const offSheet = { ...order(stock), plan: planOf(layout([at('p', 1600, 0)], { stock: stock.id })) }
  expect(() => library.release(offSheet)).toThrow('leaves the sheet')
  expect(() => library.release(order({ ...stock, quantity: 9 }, 495, 2))).toThrow('needs 2 sheets')
  expect(() => library.release(order({ ...stock, width: 2500 }))).toThrow("differs from the library's")
  expect(() => library.release(order({ ...stock, libraryId: 'gone' }))).toThrow('no longer in the library')
  expect(levels(library)).toEqual([[2000, 1]])
  expect(library.listReleases()).toEqual([])
})

test('a failure at the last write of a release takes back the earlier ones', async () => {
  const { library, stock } = await stocked()
  library.file.database.script("CREATE TRIGGER fail BEFORE INSERT ON releases BEGIN SELECT RAISE(FAIL, 'no'); END")
  expect(() => library.release(order(stock))).toThrow('no')
  expect(levels(library)).toEqual([[2000, 5]])
})

test('a coil gives up the length used, and stock from outside the library gives only its offcut', async () => {
  const library = await openLibrary()
  const coil = library.saveStock({ kind: 'coil', height: 1000, length: 1000 })
  expect(library.release(order(coil, 600.2))).toMatchObject({ takes: [{ amount: 601, unit: 'mm' }], remnants: [] })
  expect(() => library.release(order(coil, 600))).toThrow('the stock has 399')

  const typed = order({ kind: 'sheet', id: 's', width: 2000, height: 1000 })
  expect(library.previewRelease(typed)).toMatchObject({ takes: [], untracked: ['2000 × 1000'], remnants: [STEEL] })
})

test('undoing adds to the stock as it is now, even if it was deleted', async () => {
  const { library, stock } = await stocked()
  const [first, second] = [1, 2].map((repeat) => library.release(order(stock, 1990, repeat)))
  library.saveStock({ ...stock, quantity: 20 })
  library.undoRelease({ id: first.id })
  expect(levels(library)).toEqual([[2000, 21]])
  library.deleteStock({ id: stock.id })
  library.undoRelease({ id: second.id })
  expect(levels(library)).toEqual([[2000, 2]])
})
