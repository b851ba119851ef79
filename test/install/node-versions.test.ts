/** Node 20 reaches SQLite through libsql, and Node 24, which Electron embeds, through `node:sqlite`. */
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { packageFile } from '../../src/main/package-files'
import { hostAndApi, plannedJob } from '../host/support'
import { newPlanner } from '../support/host'
import { plate } from '../support/jobs'
import { nodeOfVersion, run } from './support'

const VITEST = packageFile('node_modules', 'vitest', 'vitest.mjs')
const LIBRARY_TESTS = ['test/library', 'test/host/disk-faults.test.ts', 'test/host/kill.test.ts']

const contentOf = (api) =>
  Promise.all([api.searchParts({}), api.partFacets(), api.listStock(), api.listMachines(), api.listReleases()])

test.each([20, 24])("the library's tests pass on Node %i", (major) => {
  const node = nodeOfVersion(major)
  expect(run(packageFile(), node, '-p', "!process.getBuiltinModule('node:sqlite')").trim()).toBe(String(major === 20))
  expect(run(packageFile(), node, VITEST, 'run', ...LIBRARY_TESTS)).toContain('passed')
})

test('each Node opens, changes and restores what the other wrote', async () => {
  const nodes = [20, 24].map(nodeOfVersion)
  for (const [writerNode, readerNode] of [nodes, nodes.toReversed()]) {
    const planner = newPlanner()
    const writer = await hostAndApi({ planner, node: [writerNode] })
    const stock = await writer.api.saveStock({ kind: 'sheet', width: 2000, height: 1000, quantity: 9 })
    await writer.api.saveParts({ parts: [plate('Tür 門', 10.5, 20, { thickness: 1.5 })], tags: ['é'] })
    await writer.api.release(plannedJob('Frames', stock))
    const written = await contentOf(writer.api)
    writer.choose({ name: 'backup' })
    await writer.api.backUpLibrary()

    const reader = await hostAndApi({ planner, node: [readerNode] })
    expect((await reader.api.start()).notices).toEqual([])
    expect(await contentOf(reader.api)).toEqual(written)
    await reader.api.release(plannedJob('More frames', stock))
    expect(await writer.api.listReleases()).toHaveLength(2)
    reader.choose({ name: 'backup' })
    expect((await reader.api.restoreLibrary())?.path).toBe(join(planner.documents, 'backup.sqlite'))
    expect(await contentOf(writer.api)).toEqual(written)
  }
})
