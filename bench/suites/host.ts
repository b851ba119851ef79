import { readFileSync } from 'node:fs'
import type { HostApi } from '../../src/main/api'
import { type BenchOptions, mean, printRow, type Suite } from '../suite'
import { fillLibrary, withHost } from '../with-host'

const NESTS = 50
const NESTS_PER_ROW = 10
const LIBRARY_PARTS = 10_000
const REPEATS = 21

export const suite: Suite = {
  description: 'memory and threads over fifty nests in one host (Linux), and a library of 10,000 parts',
  async run(options) {
    await withHost(options, ({ api, pid }) => nestOften(api, pid, options))
    await withHost(options, ({ api }) => timeLibrary(api))
  }
}

function statusOf(pid: number, field: 'VmRSS' | 'Threads'): number {
  return Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1])
}

/** The sample job, by turns on a laser and a punch-shear, once for each seed. Each plan is autosaved as the window does. */
async function nestOften(api: HostApi, pid: number, { time = 1, seeds = NESTS, threads }: BenchOptions): Promise<void> {
  const { job: sample } = await api.sampleJob()
  printRow('Nests', 'Resident MB after a nest, mean', 'Most', 'Threads')
  for (let done = 0; done < seeds; done += NESTS_PER_ROW) {
    const megabytes: number[] = []
    for (let seed = done; seed < done + NESTS_PER_ROW; seed++) {
      const job = { ...sample, machine: { ...sample.machine, process: seed % 2 ? 'punch' : 'laser' } } as const
      const { plan, troubles } = await api.nest({ job, seconds: time, threads, seed })
      if (plan.unplaced.length > 0 || troubles.length > 0)
        throw new Error(`nest ${seed + 1} failed: ${troubles.join(' ')}`)
      await api.autosave({ job, plan })
      megabytes.push(statusOf(pid, 'VmRSS') / 1024)
    }
    printRow(
      `${done + 1} to ${done + NESTS_PER_ROW}`,
      mean(megabytes),
      Math.max(...megabytes),
      statusOf(pid, 'Threads')
    )
  }
}

async function millisecondsOf(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await action()
  return performance.now() - start
}

/** Round trips over the socket, as the window makes them. */
async function timeLibrary(api: HostApi): Promise<void> {
  const filling = await millisecondsOf(() => fillLibrary(api, LIBRARY_PARTS))
  const ids = (await api.searchParts({})).parts.map((part) => part.id)
  const [known] = await api.getParts({ ids })
  const calls = {
    'First page of 100, with thumbnails': () => api.searchParts({}),
    'Last page': () => api.searchParts({ offset: LIBRARY_PARTS - 100 }),
    'Search for two words': () => api.searchParts({ text: 'panel 77' }),
    'Filter by tag and material, newest first': () =>
      api.searchParts({ tags: ['order 500'], material: 'DC01', sort: 'newest' }),
    'Values for the filters': () => api.partFacets(),
    'Take 100 parts into a job': () => api.getParts({ ids }),
    'Re-import one part': () => api.saveParts({ parts: [{ ...known, libraryId: undefined }] })
  }
  console.log()
  printRow(`With ${LIBRARY_PARTS} parts`, 'Median ms', 'Slowest ms')
  printRow('Adding them all', filling, '')
  for (const [name, call] of Object.entries(calls)) {
    const times: number[] = []
    while (times.length < REPEATS) times.push(await millisecondsOf(call))
    printRow(name, times.sort((a, b) => a - b)[REPEATS >> 1], Math.max(...times))
  }
}
