import { expect, it } from 'vitest'
import { parseJob } from '../../src/model/parse'
import { verify } from '../../src/model/verify'
import { addKit, moveToKit, removeKit } from '../../src/renderer/kits/kit-edits'
import { levelsOf, moveToLevel, setHard, swapLevels } from '../../src/renderer/kits/level-edits'
import { openKits } from '../../src/renderer/kits/open-kits'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { planOf } from './plans'

const kits = [
  { id: 'kit-1', parts: ['a', 'b', 'c'] },
  { id: 'kit-2', parts: ['d'] }
]
const job = laserJob(
  [...'abcde'].map((id) => plate(id, 10, 10, { quantity: id === 'd' ? 2 : 1 })),
  [sheet(100, 100)],
  { kits }
)
const members = (changed) => parseJob(changed).kits.map(({ parts }) => parts.join(''))

it('moves parts within, between, into and out of kits', () => {
  expect(members(moveToKit(job, ['a'], 0, 2))).toEqual(['bac', 'd'])
  expect(members(moveToKit(job, ['c', 'e'], 1, 0))).toEqual(['ab', 'ced'])
  expect(members(moveToKit(job, ['b'], 2))).toEqual(['ac', 'd', 'b'])
  expect(members(moveToKit(job, ['d'], -1))).toEqual(['abc', ''])
})

it('never gives a new kit an id that is taken', () => {
  expect(addKit(removeKit(job, job.kits[0])).kits.map(({ id }) => id)).toEqual(['kit-2', 'kit-3'])
})

it('lets a part join a hard level as hard, and swaps levels', () => {
  const first = setHard(moveToLevel(job, ['a'], 0), ['a'], true)
  const levelled = setHard(moveToLevel(moveToLevel(first, ['b'], 0), ['c'], 4), ['c'], true)
  expect(levelled.parts[1].precedence).toEqual({ level: 0, hard: true })
  expect(levelsOf(levelled)).toEqual([0, 4])
  expect(swapLevels(levelled, 0, 4).parts.map(({ precedence }) => precedence?.level)).toEqual([
    4,
    4,
    0,
    undefined,
    undefined
  ])
})

it('follows open kits across repeats, and agrees with verify on the most at once', () => {
  const layouts = [
    layout([at('a', 0, 0), at('e', 20, 0)]),
    layout([at('d', 0, 0)], { repeat: 2 }),
    layout([at('b', 0, 0), at('c', 20, 0)])
  ]
  const columns = openKits(job, layouts)
  expect(columns.map(({ gains }) => Object.fromEntries(gains))).toEqual([
    { 'kit-1': 1 },
    { 'kit-1': 0, 'kit-2': 2 },
    { 'kit-1': 2 }
  ])
  expect(columns.map(({ peak }) => peak)).toEqual([1, 2, 1])
  const faultsAt = (maxOpenKits) => verify({ ...job, maxOpenKits }, planOf(job, layouts)).map(({ sheet }) => sheet)
  expect([faultsAt(2), faultsAt(1)]).toEqual([[], [1]])
})
