import { expect, test } from 'vitest'
import { at, laserJob, layout, plate } from '../support/jobs'
import { openLibrary, planOf } from './support'

/** Three sheets of two copies each, from five in stock, for a line of open demand. */
async function shop(open = 6) {
  const library = await openLibrary()
  const stock = library.saveStock({ kind: 'sheet', width: 2000, height: 1000, quantity: 5 })
  library.saveDemand({ lines: [plate('line', 400, 900, { quantity: open, order: { number: '7' } })] })
  const job = laserJob([{ ...library.listDemand()[0], id: 'p', quantity: 6 }], [stock], { name: 'Frames' })
  const sheets = layout([at('p', 0, 0), at('p', 500, 0)], { stock: stock.id, repeat: 3 })
  const state = () => [library.listStock(), library.listDemand()].map((list) => list.map(({ quantity }) => quantity))
  return { library, job, sheets, plan: planOf(sheets), state }
}

test('sheets are released one at a time, and none twice', async () => {
  const { library, job, sheets, plan, state } = await shop()
  const first = library.release({ job, plan, sheets: [0] })
  expect([first.sheets, state()]).toEqual([[{ layout: 0 }], [[4, 1], [4]]])

  const knowing = planOf({ ...sheets, released: [{ release: first.id, sheet: 0 }] })
  expect(library.previewRelease({ job, plan }).releasedBefore).toBe(first.releasedAt)
  expect(library.previewRelease({ job, plan: knowing })).toMatchObject({
    releasedBefore: undefined,
    takes: [{ amount: 2 }]
  })
  for (const wrong of [[0, 0, 0], [1]]) {
    expect(() => library.release({ job, plan: knowing, sheets: wrong })).toThrow('no sheet left to release')
  }
  const rest = library.release({ job, plan: knowing })
  expect(state()).toEqual([[2, 1, 2], []])

  const released = [first, rest, rest].map(({ id }, index) => ({ release: id, sheet: index % 2 }))
  expect(() => library.release({ job, plan: planOf({ ...sheets, released }) })).toThrow('no sheets left to release')
})

test('undoing takes back single sheets, and never one that is cut', async () => {
  const { library, job, plan, state } = await shop()
  const { id } = library.release({ job, plan })
  library.markCut({ id, sheets: [0], cutAt: 1 })
  expect(() => library.undoRelease({ id, sheets: [0] })).toThrow('cannot be taken back')

  expect(library.undoRelease({ id, sheets: [2] })).toMatchObject({
    takes: [{ amount: 2 }],
    remnants: [{ quantity: 2 }]
  })
  expect(state()).toEqual([[3, 2], [2]])
  expect(() => library.markCut({ id, sheets: [2], cutAt: 1 })).toThrow('has been undone')
  expect(library.undoRelease({ id }).undoneAt).toBeUndefined()
  expect(state()).toEqual([[4, 1], [4]])

  library.markCut({ id, sheets: [0] })
  expect(library.undoRelease({ id }).undoneAt).toBeDefined()
  expect(state()).toEqual([[5], [6]])
})

test('releasing more than is open is said, and undoing it opens no more than there was', async () => {
  const { library, job, plan, state } = await shop(3)
  expect(library.previewRelease({ job, plan }).cautions).toEqual([
    expect.stringContaining('releases 6, but the open demand is 3')
  ])
  library.undoRelease({ id: library.release({ job, plan }).id })
  expect(state()).toEqual([[5], [3]])
})

test('a scrapped copy opens its line again, or starts one', async () => {
  const { library, job, plan } = await shop()
  library.release({ job, plan })
  const [part] = job.parts
  expect(library.reportDemand({ part, scrapped: 1, lacking: 1, job: 'Frames' })).toBe('line')
  const id = library.reportDemand({ part: plate('lid', 10, 10, { quantity: 9 }), scrapped: 2, lacking: 2 })
  expect(library.listDemand()).toMatchObject([
    { id: 'line', quantity: 1, job: 'Frames', order: { number: '7' } },
    { id, demandId: id, name: 'lid', quantity: 2 }
  ])
  library.reportDemand({ part, scrapped: -1, lacking: 0 })
  library.deleteDemand({ ids: [id] })
  expect(library.listDemand()).toEqual([])
})
