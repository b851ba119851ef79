import { expect, test } from 'vitest'
import { circle, rectangle } from '../../../src/geometry/contour'
import { InputError } from '../../../src/model/input-error'
import { laserJob, plate, punchJob, sheet } from '../../support/jobs'
import { coil, covers, expectSoundFront, threeShapes, traceHere } from './support'

test('the default reaches the published front of the three shapes', async () => {
  const [job, shown] = [threeShapes(), []]
  const front = await traceHere(job, { iterations: 2000 }, (each) => shown.push(each))
  expectSoundFront(job, front)
  expect([covers(front, 6, 2.83), covers(front, 6.67, 1.34), covers(front, 7, 0)]).toEqual([true, true, true])
  expect(shown.at(-1)).toEqual(front)
})

test('a seed and an iteration limit give the same front again', async () => {
  const run = () => traceHere(threeShapes(2), { iterations: 150, seed: 7 })
  expect(await run()).toEqual(await run())
})

test.each(['brkga-1', 'brkga-2'])('%s finds both ends of that front', async (method) => {
  const job = threeShapes()
  const front = await traceHere(job, { method, iterations: 800 })
  expectSoundFront(job, front)
  expect([covers(front, 6.2, 2.83), front.at(-1).idleTravel < 1.34]).toEqual([true, true])
})

test('the genetic algorithm turns parts that fit only when turned', async () => {
  const job = laserJob([plate('bar', 2, 9, { quantity: 2 }), plate('tab', 1, 2)], [coil(5)])
  expectSoundFront(job, await traceHere(job, { method: 'brkga-2', iterations: 150 }))
})

test('a real job keeps its spacing, clamp and kit, and leaves out its fillers', async () => {
  const ring = { id: 'ring', name: 'ring', outline: circle({ x: 0, y: 0 }, 60), holes: [circle({ x: 0, y: 0 }, 40)] }
  const parts = [
    { ...ring, quantity: 2 },
    plate('tab', 40, 30, { quantity: 4, optionalQuantity: 9, holes: [circle({ x: 10, y: 10 }, 4)], mayMirror: true }),
    plate('bar', 150, 25, { quantity: 2, rotations: 'free' })
  ]
  const machine = { kerf: 0.2, clamps: [{ minX: 50, minY: 0, maxX: 90, maxY: 20 }] }
  const more = { spacing: 4, edgeGap: 6, machine, kits: [{ id: 'kit', parts: ['bar', 'tab'] }] }
  const job = laserJob(parts, [sheet(900, 250), sheet(200, 200, { id: 'small' })], more)
  const [shown, troubles] = [[], []]
  const onTrouble = (message) => troubles.push(message)
  const front = await traceHere(job, { iterations: 150, onTrouble }, (each) => shown.push(each))
  expectSoundFront(job, front)
  expect(troubles).toEqual([])
  expect(front.map(({ plan }) => plan.sheets[0].placements.length)).toEqual(front.map(() => 8))
  expect(front.at(-1).idleTravel).toBeLessThan(shown[0][0].idleTravel)
})

test('a job with nothing to trade ends at once', async () => {
  const job = laserJob([plate('only', 4, 3, { rotations: [0] })], [coil(5)])
  expect(await traceHere(job, { seconds: 600 })).toMatchObject([{ length: 4, idleTravel: 0, idleMoves: [] }])
})

const squares = (quantity, more = {}) => [plate('square', 6, 6, { quantity, ...more })]

test.each([
  [/laser jobs only/, punchJob(squares(1), [sheet(10, 10)]), 'auto'],
  [/no compulsory parts/, laserJob(squares(0), [coil(10)]), 'auto'],
  [/2 materials/, laserJob([plate('a', 1, 1, { thickness: 1 }), plate('b', 1, 1)], [coil(10)]), 'auto'],
  [/no stock/, laserJob(squares(1), [sheet(10, 10, { quantity: 0 })]), 'auto'],
  [/more area than any sheet/, laserJob(squares(3), [sheet(10, 10)]), 'auto'],
  [/took 2 sheets/, laserJob(squares(2), [sheet(10, 10)]), 'auto'],
  [/"square" could not be placed/, laserJob(squares(1), [coil(5)]), 'auto'],
  [/"square" does not fit/, laserJob(squares(1), [coil(5)]), 'brkga-1'],
  [/outlines and holes/, laserJob(squares(2000, { holes: [rectangle(1, 1)] }), [coil(99)]), 'auto'],
  [/4950 keys/, laserJob(squares(100, { rotations: [0] }), [coil(99)]), 'brkga-2'],
  [/found no layout/, threeShapes(5), 'brkga-1'],
  [/no method "beam"/, threeShapes(), 'beam']
])('the refusal says %s', async (reason, job, method) => {
  const refusal = await traceHere(job, { method, iterations: 5 }).catch((error) => error)
  expect(refusal).toBeInstanceOf(InputError)
  expect(refusal.message).toMatch(reason)
})
