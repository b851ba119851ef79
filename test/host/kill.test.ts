import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { plate } from '../support/jobs'
import { hostAndApi, mishaps, plannedJob } from './support'

const SHEETS = { kind: 'sheet', width: 2000, height: 1000, quantity: 1000 } as const

/** Starts `action`, kills the host when the mishap has frozen it half-way, and starts it again. */
async function killDuring(host, action: Promise<unknown>) {
  const outcome = action.then(() => 'confirmed', String)
  await expect.poll(host.said).toContain('frozen')
  await host.kill('SIGKILL')
  expect(await outcome).toContain('no longer running')
  return hostAndApi({ planner: host.planner })
}

test('killed half-way through an autosave, the host offers the edit before', async () => {
  const { arm, ...options } = mishaps()
  const host = await hostAndApi(options)
  await host.api.autosave(plannedJob('Confirmed'))
  arm('write')
  const { api } = await killDuring(host, host.api.autosave(plannedJob('Not confirmed')))
  const { recoveries } = await api.start()
  expect(recoveries).toHaveLength(1)
  expect(await api.recoverJob(recoveries[0])).toMatchObject(plannedJob('Confirmed'))
})

test('killed half-way through a save, the file is as it was and the edits are offered', async () => {
  const { arm, ...options } = mishaps()
  const host = await hostAndApi(options)
  const { path } = (await host.api.saveJob(plannedJob('Saved')))!
  const saved = readFileSync(path, 'utf8')
  await host.api.autosave({ ...plannedJob('Edited'), path })
  arm('write')
  const { api } = await killDuring(host, host.api.saveJob({ ...plannedJob('Edited'), path }))
  expect(readFileSync(path, 'utf8')).toBe(saved)
  expect(await api.recoverJob((await api.start()).recoveries[0])).toMatchObject({ ...plannedJob('Edited'), path })
})

test.each(['release', 'library edit'])('killed before the commit of a %s, the library is as it was', async (what) => {
  const { arm, ...options } = mishaps()
  const host = await hostAndApi(options)
  const order = plannedJob('Frames', await host.api.saveStock(SHEETS))
  await host.api.release(order)
  const contentOf = ({ api }) => Promise.all([api.listStock(), api.listReleases(), api.searchParts({})])
  const before = await contentOf(host)
  arm('commit')
  const parts = Array.from({ length: 200 }, (_, index) => plate(`p${index}`, 10, 10))
  const restarted = await killDuring(host, what === 'release' ? host.api.release(order) : host.api.saveParts({ parts }))
  expect(await contentOf(restarted)).toEqual(before)
  expect((await restarted.api.start()).notices).toEqual([])
})

test('killed in a stream of releases, the stock accounts for every sheet and no confirmed release is lost', async () => {
  let host = await hostAndApi()
  const order = plannedJob('Frames', await host.api.saveStock(SHEETS))
  const confirmed: string[] = []
  for (const killAfter of [1, 4, 9]) {
    const { api, kill, planner } = host
    const releases = Array.from({ length: 40 }, () => api.release(order).then(({ id }) => confirmed.push(id)))
    await releases[killAfter]
    await Promise.allSettled([kill('SIGKILL'), ...releases])
    host = await hostAndApi({ planner })
    const ids = (await host.api.listReleases()).map(({ id }) => id)
    const [sheets, ...remnants] = await host.api.listStock()
    expect(ids).toEqual(expect.arrayContaining(confirmed))
    expect([sheets, remnants.length]).toMatchObject([{ quantity: SHEETS.quantity - ids.length }, ids.length])
  }
})
