import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { parsePlan } from '../../src/model/parse'
import { verify } from '../../src/model/verify'
import { CLI, scratchFolder } from '../support/cli'
import { onPosix } from '../support/posix'
import { blanksJob, hostAndApi, mishaps } from './support'

const job = blanksJob()

function expectWhole(plan) {
  expect([verify(job, plan), plan.unplaced]).toEqual([[], []])
}

test('a search thread that crashes, vanishes or runs out of memory leaves the best plan and a message', async () => {
  const { arm, ...options } = mishaps()
  const { api } = await hostAndApi(options)
  for (const [mishap, cause] of Object.entries({
    crash: 'a bug',
    exit: 'it ended early',
    memory: 'it ran out of memory'
  })) {
    arm(mishap)
    const { plan, troubles } = await api.nest({ job, seconds: 600, threads: 1 })
    expectWhole(plan)
    expect(troubles).toEqual([`A search thread failed (${cause}). The best plan so far is kept.`])
  }
  arm('gatherer')
  const { plan, troubles } = await api.nest({ job, seconds: 600, threads: 1 })
  expectWhole(plan)
  expect(troubles).toEqual([expect.stringContaining('The best plan so far is kept.')])
})

test('Stop gives the plan that was streamed, even from a thread that no longer listens', async () => {
  const { arm, ...options } = mishaps()
  const { api } = await hostAndApi(options)
  arm('stall')
  const stop = new AbortController()
  let streamed
  const onProgress = ({ plan }) => {
    streamed = plan
    stop.abort()
  }
  const { plan, troubles } = await api.nest({ job, seconds: 600, threads: 1 }, { onProgress, signal: stop.signal })
  expectWhole(plan)
  expect([plan.sheets, troubles]).toEqual([streamed.sheets, []])
})

onPosix('Ctrl-C makes nest write the best plan so far', async () => {
  const { arm, node, env } = mishaps()
  const out = scratchFolder()
  writeFileSync(join(out, 'blanks.json'), JSON.stringify(job))
  arm('stall')
  const args = [
    ...node.slice(1),
    CLI,
    'nest',
    join(out, 'blanks.json'),
    '--out',
    out,
    '--time',
    '600',
    '--threads',
    '1'
  ]
  const child = spawn(node[0], args, { env: { ...process.env, ...env } })
  onTestFinished(() => void child.kill('SIGKILL'))
  await once(child.stderr, 'data')
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([0, null])
  expectWhole(parsePlan(JSON.parse(readFileSync(join(out, 'plan.json'), 'utf8'))))
})
