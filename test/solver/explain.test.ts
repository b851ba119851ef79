import { describe, expect, it } from 'vitest'
import { Catalogue } from '../../src/model/catalogue'
import { verify } from '../../src/model/verify'
import { contradictionsOf, listUnplaced } from '../../src/solver/explain'
import { inCutOrder } from '../../src/solver/order/cut-order'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'

const said = (job) => contradictionsOf(job).map(({ message }) => message)
const onePart = (rules, more = {}, size = [80, 40]) =>
  said(punchJob([plate('door', ...size, rules)], [sheet(100, 50)], more))
const hard = (level) => ({ precedence: { level, hard: true } })
const box = (minX, maxX) => ({ minX, minY: 0, maxX, maxY: 50 })
const tools = (...list) => ({ machine: { tools: list } })

describe('contradictions', () => {
  it('are none in a job that can be met', () => {
    expect(onePart({})).toEqual([])
  })

  it.each([
    [onePart({}, {}, [120, 40]), 'at 120.0 × 40.0 mm it fits no stock in any allowed rotation.'],
    [onePart({}, { edgeGap: 8 }), 'it would without the edge gap of 8 mm'],
    [onePart({ rotations: [90] }), 'turned it would, but it may turn only by 90°'],
    [onePart({ rotations: [45] }), 'the shear cuts only at quarter turns'],
    [
      onePart({ tools: { top: 't' } }, tools({ id: 't', name: 'Louvre', indexAngles: [90] })),
      'with tool "Louvre" it may turn only by 90°'
    ],
    [onePart({ tools: { top: 't' } }, tools({ id: 't', indexAngles: [30] })), 'tool "t" indexes only to 30°'],
    [
      onePart({ tools: { top: 't', left: 'u' } }, tools({ id: 't', indexAngles: [0] }, { id: 'u', indexAngles: [90] })),
      'no quarter turn suits tool "t" and tool "u"'
    ],
    [
      onePart({ tools: { top: 't' } }, tools({ id: 't', reach: box(30, 500) })),
      'does not fit within the reach of tool "t" on 100 × 50'
    ],
    [onePart({ mandatoryZone: box(0, 60) }), 'its mandatory zone (x 0 to 60, y 0 to 50 mm)'],
    [onePart({}, { machine: { clamps: [box(0, 5), box(50, 55)] } }), 'is clear of clamp 2 (x 50 to 55, y 0 to 50 mm).'],
    [
      onePart({ forbiddenZones: [box(85, 100)] }, { machine: { clamps: [box(0, 10)] } }),
      'its forbidden zone (x 85 to 100, y 0 to 50 mm) and clamp 1'
    ]
  ])('name the part and its cause: %s', (messages, cause) => {
    expect(messages).toEqual([expect.stringContaining(cause)])
    expect(messages[0]).toMatch(/^Part "door" cannot be cut: /)
  })

  it('name missing and short stock', () => {
    expect(
      said(punchJob([plate('a', 9, 9, { material: 'brass' })], [sheet(10, 10, { material: 'steel' })]))[0]
    ).toContain('no stock of brass')
    expect(said(laserJob([plate('a', 1000, 900, { quantity: 5 })], [sheet(2000, 1000, { quantity: 2 })]))).toEqual([
      'The parts take 4.5 m², but the stock for them (2000 × 1000) has only 4 m².'
    ])
  })

  it('name the precedence and the kit', () => {
    const job = laserJob([plate('side', 9, 9, hard(2)), plate('lid', 9, 9, hard(1))], [sheet(99, 99)], {
      kits: [{ id: 'box', parts: ['side', 'lid'] }]
    })
    expect(contradictionsOf(job)).toEqual([
      {
        kit: 'box',
        part: 'lid',
        message: 'Kit "box" has "lid" after "side", but their hard precedences (1 and 2) have it before.'
      }
    ])
  })

  it('include kits that hard precedences hold open together', () => {
    const parts = [plate('a1', 9, 9, hard(1)), plate('a2', 9, 9, hard(3)), plate('b', 9, 9, hard(2))]
    const kits = [
      { id: 'a', parts: ['a1', 'a2'] },
      { id: 'b', parts: ['b'] }
    ]
    expect(said(punchJob(parts, [sheet(99, 99)], { kits, maxOpenKits: 2 }))).toEqual([])
    expect(said(punchJob(parts, [sheet(99, 99)], { kits, maxOpenKits: 1 }))).toEqual([
      'Hard precedence 2 starts kit "b" before "a" can be finished, and only one kit may be open at once.'
    ])
  })

  it('leave out a laser part that fits only diagonally', () => {
    expect(said(laserJob([plate('bar', 125, 5, { rotations: 'free' })], [sheet(100, 100)]))).toEqual([])
    expect(said(laserJob([plate('bar', 150, 5, { rotations: 'free' })], [sheet(100, 100)]))).toHaveLength(1)
  })
})

describe('an unplaced part', () => {
  it('is blamed only on stock that it fits', () => {
    const job = punchJob(
      [plate('a', 80, 80, { quantity: 2 })],
      [sheet(100, 100, { quantity: 1 }), sheet(50, 50, { id: 'small', quantity: 0 })]
    )
    expect(listUnplaced(new Catalogue(job), [layout([at('a', 0, 0)])])[0].reason).toBe(
      'stock ran out: 100 × 100 (1 in stock)'
    )
  })
})

describe('the order of release', () => {
  it('starts the kit that ends on this sheet before one that goes on', () => {
    const kits = [
      { id: 'long', parts: ['a1', 'a2'] },
      { id: 'short', parts: ['b'] }
    ]
    const job = laserJob(
      ['a1', 'a2', 'b'].map((id) => plate(id, 9, 9)),
      [sheet(99, 99)],
      { kits, maxOpenKits: 1 }
    )
    const sheets = inCutOrder(new Catalogue(job), job, [
      layout([at('a1', 0, 0), at('b', 20, 0)]),
      layout([at('a2', 0, 0)])
    ])
    expect(sheets[0].placements.map(({ part }) => part)).toEqual(['b', 'a1'])
    expect(verify(job, { sheets, unplaced: [] })).toEqual([])
  })
})
