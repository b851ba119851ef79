import { describe, expect, it } from 'vitest'
import { describeKitCost, withoutKits } from '../../src/model/kits/cost'
import { destinationsOf, stackLabel } from '../../src/model/kits/dealer'
import { verify } from '../../src/model/verify'
import { contradictionsOf } from '../../src/solver/explain'
import { Random } from '../../src/solver/random'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'
import { nest } from './punch/nest'

const SLOW = { timeout: 300_000 }

/** Parts are named by letters. `order` lists them as they come off, with "/kit" where a copy names its kit. */
function faultsOf(order, kits, more = {}) {
  const copies = order.split(' ').map((word) => word.split('/'))
  const ids = [...new Set(copies.map(([id]) => id))]
  const parts = ids.map((id) => plate(id, 10, 10, { quantity: copies.filter(([other]) => other === id).length }))
  const placements = copies.map(([id, kit], place) => at(id, 10 * place, 0, 0, { kit: kit === '-' ? null : kit }))
  return [punchJob, laserJob].map((jobOf) => {
    const job = jobOf(parts, [sheet(200, 10)], { kits, machine: { kerf: 0 }, ...more })
    return verify(job, { sheets: [layout(placements)], unplaced: [] }).map(({ message }) => message)
  })
}

const valid = [[], []]
const refused = (text) => [[expect.stringContaining(text)], [expect.stringContaining(text)]]

describe('verify, on both processes', () => {
  const locker = { id: 'L', parts: ['d', 's'], sets: 2 }

  it('keeps the meaning of a kit without sets', () => {
    const kits = [{ id: 'L', parts: ['d', 's'] }]
    expect(faultsOf('d d s s', kits)).toEqual(valid)
    expect(faultsOf('d s d s', kits)).toEqual(refused('ahead of it in kit "L"'))
  })

  it('has one set of a kit finished before the next starts', () => {
    expect(faultsOf('d s s d s s', [locker])).toEqual(valid)
    expect(faultsOf('d s d s s s', [locker])).toEqual(refused('starts kit "L, set 2" while "L, set 1"'))
  })

  it('keeps the order within each set', () => {
    expect(faultsOf('d s s s d s', [locker], { maxOpenKits: 2 })).toEqual(refused('ahead of it in kit "L, set 2"'))
  })

  it('counts sets against the limit', () => {
    const kits = [{ ...locker, sets: 3 }]
    expect(faultsOf('d d s d s s', kits, { maxOpenKits: 2 })).toEqual(valid)
    expect(faultsOf('d d d s s s', kits, { maxOpenKits: 2 })).toEqual(refused('starts kit "L, set 3"'))
  })

  it('lets parts come in any order, but still together', () => {
    const kits = [{ ...locker, anyOrder: true }]
    expect(faultsOf('s d d s', kits)).toEqual(valid)
    expect(faultsOf('s s d d', kits)).toEqual(refused('starts kit "L, set 2"'))
  })

  it('sends a shared part to the kit that the copy names, and else to the first that lacks one', () => {
    const kits = [
      { id: 'A', parts: ['a', 'x'], perSet: { x: 1 } },
      { id: 'B', parts: ['b', 'x'] }
    ]
    expect(faultsOf('a x b x x', kits)).toEqual(valid)
    expect(faultsOf('b x/B x/B a x/A', kits)).toEqual(valid)
    expect(faultsOf('x/B b x/B a x/A', kits)).toEqual(refused('ahead of it in kit "B"'))
    expect(faultsOf('b x x a x', kits)).toEqual(refused('ahead of it in kit "A"'))
    expect(faultsOf('b x/B x/B x/B a', kits)).toEqual(refused('ahead of it in kit "A"'))
    expect(() => faultsOf('a x b', [{ ...kits[0], perSet: {} }, kits[1]])).toThrow(/perSet/)
  })

  it('frees only as many copies as are spare', () => {
    expect(faultsOf('s/- d s d s', [locker])).toEqual(valid)
    expect(faultsOf('s/- s/- d d s', [locker])).toEqual(refused('ahead of it in kit "L, set 1"'))
  })
})

function randomKitJob(seed, jobOf) {
  const random = new Random(seed)
  const whole = (low, high) => low + random.below(high - low + 1)
  const parts = ['a', 'b', 'c', 'd'].map((id) => plate(id, whole(5, 18), whole(4, 12), { quantity: whole(0, 1) }))
  const kits = ['K', 'L'].map((id) => {
    const members = parts.filter(() => random.next() < 0.7)
    random.shuffle(members)
    const sets = whole(1, 4)
    const perSet = Object.fromEntries(members.map((part) => [part.id, whole(1, 2)]))
    for (const part of members) part.quantity += sets * perSet[part.id]
    return { id, parts: members.map((part) => part.id), sets, perSet, anyOrder: random.next() < 0.4 }
  })
  return jobOf(parts, [sheet(40, 25)], { kits, maxOpenKits: random.pick([undefined, 1, 2, 3]) })
}

describe.each([
  ['punch', punchJob],
  ['laser', laserJob]
])('nesting sets on a %s', (_, jobOf) => {
  const iterations = 60

  it('places all, and goes on from released and scrapped copies', SLOW, async () => {
    for (let seed = 1; seed <= 8; seed++) {
      const job = randomKitJob(seed, jobOf)
      const plan = await nest(job, 'auto', { iterations })
      expect(plan.unplaced, `seed ${seed}`).toEqual([])
      const [first, ...others] = plan.sheets
      const scrapped = seed % 2 === 0 ? [{ part: first.placements[0].part, quantity: 1 }] : undefined
      const sheets = [{ ...first, released: [{ release: 'r', sheet: 0, cutAt: 1, scrapped }] }, ...others]
      if (!scrapped) expect(verify(job, { ...plan, sheets }), `seed ${seed}`).toEqual([])
      const next = await nest(job, 'auto', { iterations, seed, startFrom: { ...plan, sheets } })
      expect(next.unplaced, `seed ${seed}`).toEqual([])
    }
  })

  it('finishes the first sets when stock runs out', async () => {
    const parts = [plate('d', 19, 19, { quantity: 6 }), plate('s', 19, 19, { quantity: 6 })]
    const job = jobOf(parts, [sheet(40, 20, { quantity: 3 })], { kits: [{ id: 'L', parts: ['d', 's'], sets: 6 }] })
    const plan = await nest(job, 'auto', { iterations })
    expect(plan.sheets.map(({ repeat }) => repeat).reduce((a, b) => a + b)).toBe(3)
    expect(
      destinationsOf(job, plan.sheets)
        .flat(2)
        .map(({ set }) => set)
    ).toEqual([0, 0, 1, 1, 2, 2])
  })
})

describe('kits that cannot be met', () => {
  const hard = (level) => ({ quantity: 3, precedence: { level, hard: true } })
  const kits = [{ id: 'L', parts: ['d', 's'], sets: 3 }]

  it('name the hard precedence that holds every set open', () => {
    const parts = [plate('d', 5, 5, hard(1)), plate('s', 5, 5, hard(2))]
    const found = (maxOpenKits) => contradictionsOf(punchJob(parts, [sheet(50, 50)], { kits, maxOpenKits }))
    expect(found(2)).toEqual([{ kit: 'L', message: expect.stringContaining('only 2 sets may be open') }])
    expect(found(3)).toEqual([])
  })

  it('name the part of which too few are ordered', () => {
    const job = punchJob([plate('d', 5, 5, { quantity: 2 }), plate('s', 5, 5, { quantity: 3 })], [sheet(50, 50)], {
      kits
    })
    expect(contradictionsOf(job).map(({ message }) => message)).toEqual([expect.stringContaining('needs 3 of "d"')])
  })
})

it('has every punch method obey sets', SLOW, async () => {
  const parts = [plate('d', 12, 10, { quantity: 2 }), plate('s', 8, 10, { quantity: 2 })]
  const job = punchJob(parts, [sheet(24, 10)], { kits: [{ id: 'L', parts: ['d', 's'], sets: 2 }] })
  for (const method of ['greedy', 'pilot', 'beam', 'lexicographic', 'iterative'])
    expect((await nest(job, method, { iterations: 50 })).summary.sheets, method).toBe(2)
})

it('names the sets of a repeated layout', () => {
  const parts = [plate('d', 10, 10, { quantity: 5 })]
  const job = punchJob(parts, [sheet(10, 10)], { kits: [{ id: 'L', parts: ['d'], sets: 5 }] })
  const layouts = [1, 4].map((repeat) => layout([at('d', 0, 0)], { repeat }))
  const labels = destinationsOf(job, layouts).map((sheets) => stackLabel(sheets.map(([to]) => to)))
  expect(labels).toEqual(['L, set 1', 'L, sets 2, 3, ..., 5'])
})

it('says what kits cost in sheets', async () => {
  const parts = [plate('d', 20, 10, { quantity: 2 }), plate('s', 10, 10, { quantity: 2 })]
  const job = punchJob(parts, [sheet(20, 10)], { kits: [{ id: 'L', parts: ['d', 's'], sets: 2 }] })
  const plan = await nest(job, 'auto', { iterations: 50 })
  const free = await nest(withoutKits(job), 'auto', { iterations: 50 })
  expect(describeKitCost(job, plan, free)).toBe(
    'The kits cost 1 sheet: 4 against 3 without them, or 33.3% more material.'
  )
})
