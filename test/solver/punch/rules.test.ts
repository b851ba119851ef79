import { describe, expect, it } from 'vitest'
import { Random } from '../../../src/solver/random'
import { at, layout, plate, punchJob, sheet } from '../../support/jobs'
import { nest } from './nest'
import { randomJob } from './random-jobs'

const METHODS = ['auto', 'greedy', 'pilot', 'beam', 'lexicographic', 'iterative']
const inCutOrder = (plan) =>
  plan.sheets.flatMap(({ placements, repeat }) => Array(repeat).fill(placements).flat()).map(({ part }) => part)
const pinsOf = (sheets) =>
  sheets
    .flatMap(({ stock, placements, repeat }) =>
      Array(repeat)
        .fill(placements)
        .flat()
        .filter(({ pinned }) => pinned)
        .map(({ part, x, y, rotation }) => [stock, part, x.toFixed(6), y.toFixed(6), rotation].join())
    )
    .sort()

describe.each(METHODS)('%s', { timeout: 60_000 }, (method) => {
  it('shares cuts where no margin faces them', async () => {
    const plan = await nest(punchJob([plate('a', 50, 50, { quantity: 4, thickness: 2 })], [sheet(100, 100)]), method)
    expect(plan.summary).toMatchObject({ sheets: 1, waste: 0 })
  })

  it('nests the rest when one part fits nothing', async () => {
    const plan = await nest(punchJob([plate('huge', 500, 500), plate('a', 50, 50)], [sheet(100, 100)]), method)
    expect(inCutOrder(plan)).toEqual(['a'])
    expect(plan.unplaced).toEqual([{ part: 'huge', quantity: 1, reason: expect.stringContaining('fits no stock') }])
  })

  it('ends with nothing placed when there is no stock', async () => {
    expect((await nest(punchJob([plate('a', 5, 5)], []), method)).unplaced).toHaveLength(1)
  })

  it('refuses a coil', async () => {
    const job = punchJob([plate('a', 50, 50)], [{ kind: 'coil', id: 'coil', height: 1000 }])
    await expect(nest(job, method)).rejects.toThrow('stock 1000 mm coil: a punch-shear takes sheets, not a coil')
  })

  it('takes one kit off after the other, each in its order', async () => {
    const parts = [plate('a1', 20, 20), plate('a2', 60, 60), plate('b1', 30, 30), plate('b2', 55, 35)]
    const kits = [
      { id: 'a', parts: ['a1', 'a2'] },
      { id: 'b', parts: ['b1', 'b2'] }
    ]
    const plan = await nest(punchJob(parts, [sheet(120, 100)], { kits, maxOpenKits: 1 }), method)
    expect(['a1 a2 b1 b2', 'b1 b2 a1 a2']).toContain(inCutOrder(plan).join(' '))
    expect(plan.summary.sheets).toBe(1)
  })
})

describe('auto', { timeout: 120_000 }, () => {
  it('turns blanks so that their margins hang over the edge', async () => {
    const job = punchJob([plate('a', 50, 30, { quantity: 2, margins: { right: 20 } })], [sheet(100, 30)])
    expect((await nest(job, 'auto')).summary).toMatchObject({ status: 'optimal', waste: 0, lowerBound: 0 })
  })

  it('groups repeats and packs the last sheet to one end', async () => {
    const plan = await nest(punchJob([plate('a', 50, 25, { quantity: 12 * 8 + 2 })], [sheet(100, 100)]), 'auto')
    expect(plan.sheets.map(({ repeat }) => repeat)).toEqual([12, 1])
    expect(plan.summary).toMatchObject({ status: 'optimal', length: 25 })
  })

  it('takes the cheaper stock, and then bounds waste and not cost', async () => {
    const stock = [sheet(50, 50, { id: 'snug', price: 9 }), sheet(100, 100, { id: 'bargain', price: 5 })]
    const plan = await nest(punchJob([plate('a', 50, 50)], stock), 'auto')
    expect(plan.sheets[0].stock).toBe('bargain')
    expect(plan.summary).toMatchObject({
      status: 'optimal',
      lowerBound: 0,
      proofScope: expect.stringContaining('cost')
    })
  })

  it('fills an L-shaped remnant before a whole sheet', async () => {
    const outline = [
      [0, 0],
      [100, 0],
      [100, 50],
      [50, 50],
      [50, 100],
      [0, 100]
    ].map(([x, y]) => ({ x, y }))
    const stock = [sheet(100, 100), sheet(100, 100, { id: 'rest', remnant: true, quantity: 1, outline })]
    const plan = await nest(punchJob([plate('a', 50, 50, { quantity: 3 })], stock), 'auto')
    expect(plan.sheets.map(({ stock }) => stock)).toEqual(['rest'])
  })

  it('places the most area when stock runs out', async () => {
    const parts = [plate('large', 60, 100), plate('half', 50, 100, { quantity: 2 })]
    const plan = await nest(punchJob(parts, [sheet(100, 100, { quantity: 1 })]), 'auto')
    expect(plan.unplaced).toEqual([{ part: 'large', quantity: 1, reason: 'stock ran out: 100 × 100 (1 in stock)' }])
  })

  it('gives the same plan for the same seed', async () => {
    const job = randomJob(5, { parts: 30 })
    expect(await nest(job, 'auto', { iterations: 400 })).toEqual(await nest(job, 'auto', { iterations: 400 }))
  })

  it('opens a sheet before a pinned part for what must come off first', async () => {
    const parts = [
      plate('first', 90, 90, { precedence: { level: 0, hard: true } }),
      plate('second', 40, 40, { precedence: { level: 1, hard: true } })
    ]
    const startFrom = { sheets: [layout([at('second', 30, 30, 0, { pinned: true })])] }
    expect(inCutOrder(await nest(punchJob(parts, [sheet(100, 100)]), 'auto', { startFrom }))).toEqual([
      'first',
      'second'
    ])
  })

  it('refuses pins that overlap', async () => {
    const startFrom = { sheets: [layout([at('a', 0, 0, 0, { pinned: true }), at('a', 5, 5, 0, { pinned: true })])] }
    await expect(
      nest(punchJob([plate('a', 50, 50, { quantity: 2 })], [sheet(100, 100)]), 'auto', { startFrom })
    ).rejects.toThrow(/^pinned parts: .*closer than/)
  })

  it('keeps pins under all the rules mixed', async () => {
    const random = new Random(3)
    for (let seed = 1; seed <= 80; seed++) {
      const job = randomJob(seed)
      const first = await nest(job, 'greedy')
      const sheets = first.sheets.map((one) => {
        const placements = one.placements.map((placement) => ({
          ...placement,
          pinned: !placement.optional && random.next() < 0.3
        }))
        return { ...one, placements: seed % 2 === 0 ? placements : placements.filter(({ pinned }) => pinned) }
      })
      const plan = await nest(job, 'auto', { startFrom: { sheets }, iterations: 200 }).catch((error) => {
        throw new Error(`seed ${seed}`, { cause: error })
      })
      expect(pinsOf(plan.sheets), `seed ${seed}`).toEqual(pinsOf(sheets))
    }
  })
})
