import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readPlanFile, writeJobFile } from '../../../src/formats/job-file'
import { tradeoffOnWorkers } from '../../../src/main/workers/tradeoff-crew'
import { solve } from '../../../src/solver/solve'
import { FrontThread } from '../../../src/solver/tradeoff/thread'
import { traceFront } from '../../../src/solver/tradeoff/trace'
import { nestwright, scratchFolder } from '../../support/cli'
import { expectSoundFront, threeShapes } from './support'

function savedJob(job) {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'shapes.nestwright'), writeJobFile({ job }))
  return { folder, input: join(folder, 'shapes.nestwright') }
}

test('workers stream the front, and a stop keeps it', async () => {
  const [job, stop, shown] = [threeShapes(6), new AbortController(), []]
  const front = await tradeoffOnWorkers(job, { seconds: 3600, threads: 2, signal: stop.signal }, (each) => {
    shown.push(each)
    stop.abort()
  })
  expectSoundFront(job, front)
  expect(shown.at(-1)).toEqual(front)
})

test('a thread that fails is told of, and the others go on', async () => {
  const [job, troubles] = [threeShapes(), []]
  const broken = {
    measure: () => Promise.reject(new Error('Gone.')),
    advance: () => Promise.reject(new Error('Gone.'))
  }
  const frontThreads = { nest: solve, createThreads: (taskOf) => [new FrontThread(taskOf(0)), broken] }
  const front = await traceFront(job, { iterations: 50, onTrouble: (message) => troubles.push(message) }, frontThreads)
  expectSoundFront(job, front)
  expect(troubles).toEqual(['Gone. The front so far is kept.'])
})

test('the command writes the front and its plans in place of an earlier one', () => {
  const job = threeShapes(2)
  const { folder, input } = savedJob(job)
  writeFileSync(join(folder, 'front-99.json'), '{\n "format": "nestwright-plan",\n "version": 1,\n "sheets": []\n}')
  const { status, stderr } = nestwright('tradeoff', input, '--out', folder, '--time', 2, '--threads', 2)
  expect(status, stderr).toBe(0)
  const read = (name) => readFileSync(join(folder, name), 'utf8')
  const front = JSON.parse(read('front.json'))
  expectSoundFront(
    job,
    front.map((point) => ({ ...point, plan: readPlanFile(read(point.plan), point.plan) }))
  )
  const others = ['front.json', 'job.json', 'shapes.nestwright']
  expect(readdirSync(folder).sort()).toEqual(['.nestwright-export.json', ...front.map(({ plan }) => plan), ...others])
})

test('a refusal names the file and leaves an earlier front alone', () => {
  const { folder, input } = savedJob(threeShapes())
  const earlier = '[\n{"length":9,"idleTravel":4,"plan":"front-01.json"}\n]\n'
  writeFileSync(join(folder, 'front.json'), earlier)
  const { status, stderr } = nestwright('tradeoff', input, '--out', folder, '--coil', 3.5, '--time', 1, '--threads', 1)
  expect(status).toBe(1)
  expect(stderr).toMatch(/shapes\.nestwright: "diamond" could not be placed/)
  expect(readFileSync(join(folder, 'front.json'), 'utf8')).toBe(earlier)
})

test('the command says that it moves pinned parts, also those of a released sheet', async () => {
  const job = threeShapes()
  const { folder, input } = savedJob(job)
  const plan = await solve(job, { iterations: 1 })
  const sheets = plan.sheets.map((layout, sheet) => ({
    ...layout,
    placements: layout.placements.map((placement) => ({ ...placement, pinned: true })),
    released: [{ release: 'r', sheet }]
  }))
  writeFileSync(input, writeJobFile({ job, plan: { ...plan, sheets } }))
  const { status, stderr } = nestwright('tradeoff', input, '--out', folder, '--time', 1, '--threads', 1)
  expect(status, stderr).toBe(0)
  expect(stderr).toContain('The saved plan has pinned parts')
})
