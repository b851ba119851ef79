import fc from 'fast-check'
import { expect, test } from 'vitest'
import { circle, rectangle } from '../../src/geometry/contour'
import { parseJob } from '../../src/model/parse'
import { partSchema } from '../../src/model/part'
import { progressOf } from '../../src/model/production'
import { verify } from '../../src/model/verify'
import { withoutParts } from '../../src/renderer/job/edits'
import { withCurrentStock } from '../../src/renderer/job/library-stock'
import { planWith } from '../../src/renderer/plan/carried-plan'
import { refuseChangesToReleased, refuseLossOfReleased } from '../../src/renderer/production/guard'
import { withOwnSheets } from '../../src/renderer/production/released-stock'
import { withRecords, withScrap } from '../../src/renderer/production/sheets'
import { currentLine, handedOn, revisionsAmong, withRevision } from '../../src/renderer/revisions/revise'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'

const door = (holeX: number, more = {}) =>
  partSchema.parse(plate('Door', 100, 100, { holes: [circle({ x: holeX, y: 50 }, 5)], ...more }))
const PAIR = [at('Door', 0, 0), at('Door', 200, 0)]
const record = (number: number, more = {}) => ({ release: 'r', sheet: number, ...more })
const counts = ({ job }) => job.parts.map(({ quantity, holes }) => [holes[0][0].x - 5, quantity])

test('a revision is offered for a namesake of the same material and customer, with another drawing', () => {
  const job = laserJob([door(20, { material: 'DC01', order: { customer: 'Hale' } })], [sheet(400, 100)])
  const offered = (...parts) => revisionsAmong(job, parts).map(({ next }) => next.name)
  expect(offered(door(30, { name: 'door_revB' }), door(40, { name: 'Door rev C' }))).toEqual(['Door rev C'])
  expect(offered(door(20), door(30, { name: 'Door rev B' }))).toEqual([])
  for (const other of [{ name: 'Door 2' }, { material: 'AlMg3' }, { order: { customer: 'Voss' } }]) {
    expect(offered(door(30, other))).toEqual([])
  }
})

test('a revised copy stays where its metal lay, also when it is turned and mirrored', () => {
  const job = laserJob([door(20, { mayMirror: true })], [sheet(400, 400)])
  const wider = door(50, { outline: rectangle(130, 100) })
  const { layouts } = withRevision(
    { job, layouts: [layout([at('Door', 200, 200, 90, { mirrored: true })])] },
    'Door',
    wider
  )
  expect(layouts[0].placements).toMatchObject([{ x: 200, y: 230, rotation: 90, mirrored: true }])
})

test('released copies keep the old drawing, until they are scrapped or taken back', () => {
  const job = laserJob([door(20, { quantity: 6 })], [sheet(400, 100)], { kits: [{ id: 'k', parts: ['Door'] }] })
  const released = [record(0, { cutAt: 1 }), record(1)]
  const revised = withRevision({ job, layouts: [layout(PAIR, { repeat: 3, released })] }, 'Door', door(30))
  expect([counts(revised), revised.job.kits[0].parts]).toEqual([
    [
      [20, 4],
      [30, 2]
    ],
    ['Door', 'Door-2']
  ])

  const changed = (change) => handedOn({ ...revised, layouts: withRecords(revised.layouts, change) })
  expect(counts(changed((each) => (each.cutAt ? withScrap(each, 'Door', 1) : undefined)))).toEqual([
    [20, 1],
    [30, 5]
  ])
  expect(counts(changed(() => undefined))).toEqual([[30, 6]])
})

test('any run of releases, scrap and revisions keeps the order whole and the plan valid', () => {
  const step = fc.tuple(fc.constantFrom('release', 'take back', 'cut', 'scrap', 'revise'), fc.nat(5))
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      let job = laserJob([door(10, { quantity: 10 })], [sheet(400, 100)])
      let layouts = [layout(PAIR, { repeat: 3 }), layout(PAIR, { repeat: 2 })] as NonNullable<
        ReturnType<typeof planWith>
      >['sheets']
      steps.forEach(([what, pick], turn) => {
        const chosen = layouts[pick % layouts.length]
        const { released = [], repeat, placements } = chosen
        const one = released[pick % released.length]
        const change = (to) => withRecords(layouts, (each) => (each === one ? to : each))
        if (what === 'release' && released.length < repeat) {
          layouts = layouts.with(layouts.indexOf(chosen), { ...chosen, released: [...released, record(turn)] })
        }
        if (what === 'take back' && one && !one.cutAt) layouts = change(undefined)
        if (what === 'cut' && one) layouts = change({ ...one, cutAt: 1 })
        if (what === 'scrap' && one?.cutAt) layouts = change(withScrap(one, placements[0].part, pick % 3))
        const current = currentLine(job, job.parts[0].id)!
        const next =
          what === 'revise' ? withRevision({ job, layouts }, current.id, door(11 + turn)) : handedOn({ job, layouts })
        job = parseJob(next.job)
        const plan = planWith(job, next.layouts)!
        layouts = plan.sheets
        expect(verify(job, plan)).toEqual([])
        expect(job.parts.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(10)
        const old = job.parts.filter(({ replacedBy }) => replacedBy)
        expect(old.map(({ id }) => progressOf(job, layouts).get(id)!.released)).toEqual(
          old.map(({ quantity }) => quantity)
        )
      })
    }),
    { seed: 1, numRuns: 25 }
  )
})

test('what is released cannot be edited away', () => {
  const job = laserJob([door(20, { quantity: 4 })], [sheet(400, 100)])
  const layouts = [layout(PAIR, { repeat: 2, released: [record(0)] })]
  const edit = (change) => () => refuseChangesToReleased(job, { ...job, ...change }, layouts)
  expect(edit({ parts: [door(20, { quantity: 2, name: 'Flap' })], spacing: 3 })).not.toThrow()
  expect(edit({ parts: [door(20, { quantity: 1 })] })).toThrow('2 released already')
  for (const parts of [
    withoutParts(job, job.parts).parts,
    [door(30, { quantity: 4 })],
    [door(20, { quantity: 4, thickness: 3 })]
  ]) {
    expect(edit({ parts })).toThrow('is on a released sheet')
  }
  for (const stock of [[], [{ ...job.stock[0], width: 500 }], [{ ...job.stock[0], quantity: 0 }]]) {
    expect(edit({ stock })).toThrow('1 sheet released already')
  }
  expect(() => refuseLossOfReleased(layouts, [layout(PAIR, { repeat: 2 })])).toThrow(
    'does not keep the released sheets'
  )
})

test('a job still counts the sheets and the remnant that it has released', () => {
  const stock = [
    sheet(400, 100, { libraryId: 'sheet', quantity: 5 }),
    sheet(300, 100, { id: 'rest', libraryId: 'rest', remnant: true, quantity: 1 })
  ]
  const job = laserJob([door(20, { quantity: 4 })], stock)
  const layouts = [layout(PAIR, { released: [record(0)] }), layout(PAIR, { stock: 'rest', released: [record(1)] })]
  const library = withOwnSheets([{ ...job.stock[0], kind: 'sheet', quantity: 2 }] as never, job, layouts)
  expect(withCurrentStock(job, library, []).stock).toMatchObject([{ quantity: 3 }, { id: 'rest', quantity: 1 }])
})
