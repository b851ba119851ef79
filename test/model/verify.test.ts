import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { circle, rectangle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import { figuresOf } from '../../src/model/figures'
import { parseJob } from '../../src/model/parse'
import { verify } from '../../src/model/verify'
import { refuseFlawedContours } from '../../src/model/verify/contours'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'
import { ring } from '../support/shapes'

const broken = (job, ...sheets) => verify(job, { sheets, unplaced: [] }).map((fault) => fault.rule)
const STOCK = [sheet(1000, 500)]
const disc = (id, radius, more = {}) => ({ id, outline: circle({ x: 0, y: 0 }, radius), ...more })

describe('true shapes', () => {
  test('spacing holds between the exact arcs, not their boxes or chords', () => {
    const job = laserJob([disc('d', 50, { quantity: 2 })], STOCK, { spacing: 5 })
    const apart = (distance) => layout([at('d', 100, 100), at('d', 100 + 0.6 * distance, 100 + 0.8 * distance)])
    expect(broken(job, apart(105))).toEqual([])
    expect(broken(job, apart(104.99))).toEqual(['spacing'])
  })

  test('the gap is never less than the kerf', () => {
    const job = laserJob([plate('p', 50, 50, { quantity: 2 })], STOCK, { machine: { kerf: 2 } })
    expect(broken(job, layout([at('p', 0, 0), at('p', 51, 0)]))).toEqual(['spacing'])
  })

  test.each([
    ['touching', 50, []],
    ['a hundredth of a millimetre deep', 49.99, ['spacing']],
    ['one on top of the other', 0, ['spacing']]
  ])('without spacing: %s', (_, x, rules) => {
    expect(
      broken(laserJob([plate('p', 50, 50, { quantity: 2 })], STOCK), layout([at('p', 0, 0), at('p', x, 0)]))
    ).toEqual(rules)
  })

  test.each([0, 4])('a part may lie in a hole only where that is allowed, at spacing %d', (spacing) => {
    const job = (more) =>
      laserJob([disc('big', 100, { holes: [circle({ x: 0, y: 0 }, 60)], ...more }), disc('small', 20)], STOCK, {
        spacing
      })
    const nested = layout([at('big', 200, 200), at('small', 200, 200)])
    expect(broken(job({}), nested)).toEqual([])
    expect(broken(job({ fillHoles: false }), nested)).toEqual(['spacing'])
    expect(broken(job({ holes: [] }), nested)).toEqual(['spacing'])
  })

  test("a remnant's outline, holes and zones keep parts off", () => {
    const outline = ring(0, 0, 400, 0, 400, 100, 100, 100, 100, 400, 0, 400)
    const remnant = sheet(400, 400, {
      outline,
      holes: [circle({ x: 330, y: 50 }, 5)],
      zones: [{ outline: circle({ x: 50, y: 330 }, 5), quality: 1 }]
    })
    const job = (more = {}) => laserJob([plate('p', 60, 60, more)], [remnant], { edgeGap: 10 })
    expect(broken(job(), layout([at('p', 150, 30)]))).toEqual([])
    expect(broken(job(), layout([at('p', 150, 31)]))).toEqual(['edge'])
    expect(broken(job(), layout([at('p', 200, 200)]))).toEqual(['edge'])
    expect(broken(job(), layout([at('p', 300, 20)]))).toEqual(['edge'])
    expect(broken(job(), layout([at('p', 20, 300)]))).toEqual(['zone'])
    expect(broken(job({ minQuality: 1 }), layout([at('p', 20, 300)]))).toEqual([])
  })

  test('rotation, mirroring, clamps, zones and material', () => {
    const part = plate('p', 50, 50, {
      rotations: [0, 180],
      material: 'Steel',
      mandatoryZone: { minX: 0, minY: 0, maxX: 500, maxY: 500 }
    })
    const stock = [...STOCK, sheet(1000, 500, { id: 'alu', material: 'Aluminium' })]
    const job = laserJob([part], stock, { machine: { clamps: [{ minX: 300, minY: 0, maxX: 400, maxY: 40 }] } })
    expect(broken(job, layout([at('p', 100, 100, -180)]))).toEqual([])
    expect(broken(job, layout([at('p', 100, 100, 90)]))).toEqual(['rotation'])
    expect(broken(job, layout([at('p', 100, 100, 0, { mirrored: true })]))).toEqual(['rotation'])
    expect(broken(job, layout([at('p', 280, 30)]))).toEqual(['zone'])
    expect(broken(job, layout([at('p', 460, 100)]))).toEqual(['zone'])
    expect(broken(job, layout([at('p', 100, 100)], { stock: 'alu' }))).toEqual(['material'])
  })
})

describe('each rule alone', () => {
  const box = (minX, minY, maxX, maxY) => ({ minX, minY, maxX, maxY })
  const one = (...pose) => layout([at('p', ...pose)])
  const processes = [
    ['laser', laserJob],
    ['punch', punchJob]
  ] as const

  test.each(processes)('%s: a part stays on the sheet, and the edge gap from its edge', (_, jobOf) => {
    const job = jobOf([plate('p', 50, 50)], STOCK, { edgeGap: 10 })
    expect(broken(job, one(940, 440))).toEqual([])
    for (const [x, y] of [
      [941, 100],
      [100, 441],
      [9, 100],
      [100, 9],
      [2000, 100]
    ]) {
      expect(broken(job, one(x, y))).toEqual(['edge'])
    }
  })

  test.each(processes)('%s: a part stays off the clamps', (_, jobOf) => {
    const job = jobOf([plate('p', 50, 50)], STOCK, { machine: { clamps: [box(300, 460, 400, 500)] } })
    expect(broken(job, one(280, 400))).toEqual([])
    expect(broken(job, one(280, 411))).toEqual(['zone'])
  })

  test.each(processes)('%s: a part stays out of its own forbidden zones', (_, jobOf) => {
    const job = jobOf([plate('p', 50, 50, { forbiddenZones: [box(300, 0, 400, 500)] })], STOCK)
    expect(broken(job, one(250, 100))).toEqual([])
    expect(broken(job, one(251, 100))).toEqual(['zone'])
  })

  test('a clamp may stand beside a true shape, but not in its hole', () => {
    const washer = disc('p', 100, { holes: [circle({ x: 0, y: 0 }, 60)] })
    const job = laserJob([washer], STOCK, { machine: { clamps: [box(290, 290, 310, 310)] } })
    expect(broken(job, one(205, 205))).toEqual([])
    expect(broken(job, one(300, 300))).toEqual(['zone'])
  })

  test("a part stays out of a stock's hole that runs over the stock's edge", () => {
    const outline = ring(0, 0, 400, 0, 400, 100, 100, 100, 100, 400, 0, 400)
    const remnant = sheet(400, 400, { outline, holes: [ring(50, 150, 350, 150, 350, 350, 50, 350)] })
    const job = laserJob([plate('p', 60, 60)], [remnant])
    expect(broken(job, one(20, 20))).toEqual([])
    expect(broken(job, one(200, 200))).toEqual(['edge'])
  })

  test.each([
    [{ material: 'Steel', thickness: 2 }, []],
    [{ material: 'Brass', thickness: 2 }, ['material']],
    [{ material: 'Steel', thickness: 3 }, ['material']]
  ])('beside 2 mm steel on a sheet of no stated material: %o', (other, rules) => {
    const job = laserJob([plate('p', 50, 50, { material: 'Steel', thickness: 2 }), plate('q', 50, 50, other)], STOCK)
    expect(broken(job, layout([at('p', 0, 0), at('q', 100, 0)]))).toEqual(rules)
  })

  test('optional copies keep their limit, over repeats too', () => {
    const job = (optionalQuantity) => punchJob([plate('p', 50, 50, { quantity: 2, optionalQuantity })], STOCK)
    const twice = layout([at('p', 0, 0), at('p', 100, 0, 0, { optional: true })], { repeat: 2 })
    expect(broken(job(2), twice)).toEqual([])
    expect(broken(job(1), twice)).toEqual(['quantity'])
  })

  test('under a binding order, a part in a hole comes off before the part around it', () => {
    const precedence = { level: 0, hard: true }
    const host = disc('host', 100, { holes: [circle({ x: 0, y: 0 }, 60)], precedence })
    const job = laserJob([host, disc('guest', 20, { precedence })], STOCK)
    expect(broken(job, layout([at('guest', 200, 200), at('host', 200, 200)]))).toEqual([])
    expect(broken(job, layout([at('host', 200, 200), at('guest', 200, 200)]))).toEqual(['release'])
  })

  test('a mirrored blank has its left and right margins swapped', () => {
    const job = punchJob(
      [plate('a', 100, 100, { mayMirror: true, margins: { left: 30 } }), plate('b', 100, 100)],
      STOCK
    )
    const beside = (x) => layout([at('a', 300, 0, 0, { mirrored: true }), at('b', x, 0)])
    expect(broken(job, beside(100))).toEqual([])
    expect(broken(job, beside(329))).toEqual(['spacing'])
    expect(broken(job, beside(330))).toEqual([])
  })

  test('a punch takes no coil', () => {
    const coil = [{ kind: 'coil', id: 'sheet', height: 500 }]
    expect(broken(laserJob([plate('p', 50, 50)], coil), one(0, 0))).toEqual([])
    expect(broken(punchJob([plate('p', 50, 50)], coil), one(0, 0))).toEqual(['stock'])
  })

  test('a plan names only what the job has, and gives each copy a position', () => {
    const job = laserJob([plate('p', 50, 50)], STOCK)
    expect(broken(job, layout([at('p', 0, 0)], { stock: 'other' }))).toEqual(['reference'])
    expect(broken(job, one(NaN, 0))).toEqual(['reference'])
    const unplaced = [{ part: 'q', quantity: 1, reason: '' }]
    expect(verify(job, { sheets: [one(0, 0)], unplaced })).toMatchObject([{ rule: 'reference' }])
  })

  test('with common lines only straight edges come as near as one kerf', () => {
    const settings = { spacing: 5, machine: { kerf: 1 } }
    const job = (part, commonLines) => laserJob([{ ...part, quantity: 2 }], STOCK, { ...settings, commonLines })
    const pair = (x) => layout([at('p', 100, 100), at('p', 100 + x, 100)])
    expect(broken(job(plate('p', 50, 50), true), pair(51))).toEqual([])
    expect(broken(job(plate('p', 50, 50), false), pair(51))).toEqual(['spacing'])
    expect(broken(job(plate('p', 50, 50), true), pair(53))).toEqual(['spacing'])
    expect(broken(job(disc('p', 25), true), pair(51))).toEqual(['spacing'])
    // Its foot shares a cut with the next copy, and its tooth comes too near.
    const toothed = (reach) => ({
      id: 'p',
      outline: ring(0, 0, 50, 0, 50, 20, 20, 20, 20, 40, reach, 50, 20, 60, 0, 60)
    })
    const beside = ['p', 'p'].map((id, index) => at(id, 100 + 51 * index, 100))
    expect(broken(job(toothed(40), true), layout(beside))).toEqual([])
    expect(broken(job(toothed(49), true), layout(beside))).toEqual(['spacing'])
    expect(broken(job(toothed(50.5), true), layout(beside))).toEqual(['spacing'])
  })

  test('on a machine that states its free corner, a margin stays out of the clamps', () => {
    const machine = { freeCorner: 'upper-left', clamps: [box(300, 0, 400, 40)] }
    const job = punchJob([plate('p', 50, 50, { rotations: [0], margins: { bottom: 15 } })], STOCK, { machine })
    expect(broken(job, one(320, 56))).toEqual([])
    expect(broken(job, one(320, 50))).toEqual(['zone'])
  })

  test('a slitting tool needs metal between the blank and the edge, whatever the edge gap', () => {
    const machine = JSON.parse(readFileSync('resources/machines/turret-punch.json', 'utf8'))
    const job = punchJob([plate('p', 100, 100, { thickness: 1 })], STOCK, { machine })
    expect(broken(job, one(20, 300))).toEqual([])
    expect(broken(job, one(1, 300))).toEqual(['edge'])
  })

  test('the sets of a kit come off one after the other', () => {
    const kits = [{ id: 'K', parts: ['a', 'b'], sets: 2, anyOrder: true }]
    const job = laserJob(
      ['a', 'b'].map((id) => plate(id, 50, 50, { quantity: 2 })),
      STOCK,
      { kits }
    )
    const row = (...ids) => layout(ids.map((id, index) => at(id, 100 * index, 0)))
    expect(broken(job, row('a', 'b', 'b', 'a'))).toEqual([])
    expect(broken(job, row('a', 'a', 'b', 'b'))).toEqual(['kit'])
  })

  test('the record of production is one that the layouts can have given', () => {
    const job = laserJob([plate('p', 50, 50)], STOCK)
    const judged = (unplaced, ...released) =>
      verify(job, {
        sheets: [layout([at('p', 0, 0)], { released: released.map((more) => ({ release: 'r', sheet: 0, ...more })) })],
        unplaced: [{ part: 'p', quantity: unplaced, reason: '' }]
      }).map(({ rule }) => rule)
    const scrapped = (quantity) => [{ part: 'p', quantity }]
    expect(judged(1, { cutAt: 1, scrapped: scrapped(1) })).toEqual([])
    expect(judged(0, {}, {})).toContain('reference')
    expect(judged(1, { scrapped: scrapped(1) })).toContain('reference')
    expect(judged(2, { cutAt: 1, scrapped: scrapped(2) })).toContain('reference')
  })

  test('a hole may not stray from its outline', () => {
    const job = (x) => laserJob([plate('p', 100, 100, { holes: [circle({ x, y: 50 }, 10)] })], STOCK)
    expect(broken(job(50), one(0, 0))).toEqual([])
    expect(broken(job(150), one(0, 0))).toEqual(['contour'])
    expect(() => refuseFlawedContours(job(150), 'a.json')).toThrow(
      /^a\.json: parts\[0\]\.holes\[0\]: hole 1 of "p" leaves/
    )
  })
})

describe('blanks', () => {
  test.each([
    [0, []],
    [2, ['spacing']],
    [3, []]
  ])('a gap of %d mm between blanks of 1 mm sheet', (gap, rules) => {
    const job = punchJob([plate('p', 100, 50, { quantity: 2, thickness: 1 })], STOCK)
    expect(broken(job, layout([at('p', 0, 0), at('p', 100 + gap, 0)]))).toEqual(rules)
  })

  test('a margin turns with its part, and may hang over the edge', () => {
    const job = punchJob([plate('a', 100, 100, { margins: { right: 20, left: 30 } }), plate('b', 100, 100)], STOCK)
    expect(broken(job, layout([at('a', 0, 0), at('b', 0, 100)]))).toEqual([])
    expect(broken(job, layout([at('a', 100, 0, 90), at('b', 0, 119)]))).toEqual(['spacing'])
    expect(broken(job, layout([at('a', 100, 0, 90), at('b', 0, 120)]))).toEqual([])
    expect(broken(job, layout([at('a', 0, 0), at('b', 100, 0)]))).toEqual(['spacing'])
    expect(broken(job, layout([at('b', 0, 0), at('a', 129, 0)]))).toEqual(['spacing'])
  })

  test('a tool gives its side a margin unless one is typed', () => {
    const job = (margins) =>
      punchJob([plate('a', 100, 100, { tools: { right: 't' }, margins }), plate('b', 100, 100)], STOCK, {
        machine: { tools: [{ id: 't', overhang: 15 }] }
      })
    const pair = layout([at('a', 0, 0), at('b', 110, 0)])
    expect(broken(job({}), pair)).toEqual(['spacing'])
    expect(broken(job({ right: 10 }), pair)).toEqual([])
  })
})

describe('counts and order', () => {
  const one = (part, more = {}) => layout([at(part, 0, 0)], more)

  test('every copy is placed or listed, and no stock is overdrawn', () => {
    const job = laserJob([plate('p', 50, 50, { quantity: 2 })], [sheet(100, 100, { quantity: 1 })])
    expect(broken(job, one('p'))).toEqual(['quantity'])
    expect(verify(job, { sheets: [one('p')], unplaced: [{ part: 'p', quantity: 1, reason: '' }] })).toEqual([])
    expect(broken(job, one('p', { repeat: 2 }))).toEqual(['stock'])
    expect(broken(job, one('q'))).toEqual(['reference'])
  })

  test('no sheet holds only optional copies', () => {
    const job = punchJob([plate('p', 50, 50, { optionalQuantity: 1 })], STOCK)
    expect(broken(job, one('p'), layout([at('p', 0, 0, 0, { optional: true })]))).toEqual(['quantity'])
  })

  test('hard precedence binds, and soft precedence is counted', () => {
    const job = (hard) =>
      punchJob(
        [0, 1].map((level) => plate(`p${level}`, 50, 50, { quantity: 2, precedence: { level, hard } })),
        STOCK
      )
    const late = [one('p1', { repeat: 2 }), one('p0', { repeat: 2 })]
    expect(broken(job(true), ...late)).toEqual(['precedence'])
    expect(broken(job(false), ...late)).toEqual([])
    expect(figuresOf(new Catalogue(job(false)), late).softViolations).toBe(4)
  })

  test('kits keep their order, their limit, and the reach of the shear', () => {
    const kits = [
      { id: 'A', parts: ['a1', 'a2'] },
      { id: 'B', parts: ['b1', 'b2'] }
    ]
    const job = (maxOpenKits) =>
      punchJob(
        ['a1', 'a2', 'b1', 'b2'].map((id) => plate(id, 100, 100)),
        STOCK,
        { kits, maxOpenKits }
      )
    const row = (...ids) => layout(ids.map((id, index) => at(id, 100 * index, 0)))
    expect(broken(job(1), row('a1', 'a2', 'b1', 'b2'))).toEqual([])
    expect(broken(job(2), row('a1', 'b1', 'a2', 'b2'))).toEqual([])
    expect(broken(job(1), row('a1', 'b1', 'a2', 'b2'))).toEqual(['kit'])
    expect(broken(job(2), row('a2', 'a1', 'b1', 'b2'))).toEqual(['kit'])
    expect(broken(job(1), layout(row('b2', 'b1', 'a2', 'a1').placements.reverse()))).toEqual(['release'])
  })
})

test('a faulty job is refused with its file and field', () => {
  const parts = [{ id: 'p', outline: rectangle(10, 10), quantity: -1 }]
  expect(() => parseJob({ parts, stock: [] }, 'order.nestwright')).toThrow(/^order\.nestwright: parts\[0\]\.quantity: /)
  expect(() => parseJob({ format: 'nestwright-job', version: 3 }, 'new.nestwright')).toThrow(
    /new\.nestwright: saved by a newer/
  )
})
