import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import type { HostApi } from '../src/main/api'
import { packageFile } from '../src/main/package-files'
import { connect } from '../test/support/socket'
import type { BenchOptions } from './suite'

export interface RunningHost {
  readonly api: HostApi
  readonly pid: number
  readonly address: string
}

const PARTS_PER_SAVE = 500
const MATERIALS = ['DC01', 'S235', '1.4301', 'AlMg3']

/** Runs the built host on an empty library for as long as `work` takes. */
export async function withHost(options: BenchOptions, work: (host: RunningHost) => Promise<void>): Promise<void> {
  mkdirSync(options.out, { recursive: true })
  const home = mkdtempSync(join(options.out, 'home-'))
  const host = spawn(process.execPath, [packageFile('out', 'main', 'cli.js'), 'open', '--no-window'], {
    env: {
      ...process.env,
      NESTWRIGHT_HOME: home,
      NESTWRIGHT_LIBRARY: home,
      XDG_DATA_HOME: resolve(home),
      LOCALAPPDATA: resolve(home)
    }
  })
  try {
    const [address] = (await once(createInterface(host.stdout), 'line')) as [string]
    const { api } = await connect(address)
    await api.start()
    await work({ api, pid: host.pid ?? 0, address })
  } finally {
    host.kill()
    await once(host, 'exit')
    rmSync(home, { recursive: true })
  }
}

/** The sample's drawings over and over, named "Door 0", "Back panel 1" and so on, and tagged "order 0", "order 500". */
export async function fillLibrary(api: HostApi, count: number): Promise<void> {
  const { parts: drawings } = (await api.sampleJob()).job
  for (let first = 0; first < count; first += PARTS_PER_SAVE) {
    const parts = Array.from({ length: Math.min(PARTS_PER_SAVE, count - first) }, (_, offset) => {
      const drawing = drawings[(first + offset) % drawings.length]
      return { ...drawing, name: `${drawing.name} ${first + offset}`, material: MATERIALS[offset % MATERIALS.length] }
    })
    await api.saveParts({ parts, tags: [`order ${first}`] })
  }
}
