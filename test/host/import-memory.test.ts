import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { importDxfFiles } from '../../src/main/files/import-files'

const held = vi.hoisted(() => ({ now: 0, peaks: [] as number[] }))

/** A thread holds a file's memory until it reads the next or is ended. */
vi.mock('../../src/main/workers/call-thread', () => ({
  CallThread: class {
    megabytes = 0
    async call(_name, { name, bytes }) {
      held.now += bytes.length / 1e6 - this.megabytes
      this.megabytes = bytes.length / 1e6
      held.peaks.push(held.now)
      await nextTurn()
      if (name === 'bad') throw new Error('a bug')
      return { file: name }
    }
    async terminate() {
      held.now -= this.megabytes
      this.megabytes = 0
    }
  }
}))

function filesOf(megabytes: number, count: number, name = 'good') {
  const bytes = new Uint8Array(megabytes * 1e6)
  return Array.from({ length: count }, () => ({ name, bytes }))
}

test.each([
  [1, 24],
  [20, 40],
  [50, 50]
])('two imports of files of %i MB, each on twelve threads, hold %i MB at once', async (megabytes, most) => {
  held.peaks = []
  const count = megabytes === 1 ? 12 : 3
  const readings = await Promise.all([1, 2].map(() => importDxfFiles(filesOf(megabytes, count), { threads: 12 })))
  expect([readings.flat().length, Math.max(...held.peaks), held.now]).toEqual([2 * count, most, 0])
})

test('a failed file and a stopped import give their share back', async () => {
  const stop = new AbortController()
  const stopped = importDxfFiles(filesOf(30, 3), { threads: 3, signal: stop.signal, onProgress: () => stop.abort() })
  await expect(stopped).rejects.toThrow('aborted')
  const readings = await importDxfFiles([...filesOf(30, 1, 'bad'), ...filesOf(30, 1)], { threads: 2 })
  expect(readings.map(({ problem }) => problem !== undefined)).toEqual([true, false])
})
