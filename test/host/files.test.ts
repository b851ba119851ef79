import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fileNameOf } from '../../src/main/host/file-names'
import { planOf } from '../library/support'
import { connect, localFolderOf, newPlanner, startHost } from '../support/host'
import { at, layout } from '../support/jobs'
import { hostAndApi, plannedJob } from './support'

test('a job is saved, saved again without a dialog, and reopened from the recent jobs after a restart', async () => {
  const first = await hostAndApi()
  expect(await first.api.start()).toMatchObject({ firstStart: true, recoveries: [], notices: [] })
  const path = join(first.documents, 'Frames.nestwright')
  expect(await first.api.saveJob(plannedJob())).toEqual({ path })
  first.choose(null)
  expect(await first.api.saveJob(plannedJob('Other'))).toBeUndefined()
  await first.api.saveJob({ ...plannedJob('Frames B'), path })
  expect(await first.kill('SIGINT')).toBe(process.platform === 'win32' ? null : 0)

  const { api } = await hostAndApi({ planner: first.planner })
  expect(await api.start()).toMatchObject({ firstStart: false })
  expect(await api.recentJobs()).toMatchObject([{ path, name: 'Frames B' }])
  expect(await api.openJob({ path })).toEqual({ ...plannedJob('Frames B'), path, warnings: [] })
  rmSync(path)
  await expect(api.openJob({ path })).rejects.toThrow('no such file')
  expect(await api.recentJobs()).toEqual([])
})

test('open JOB starts with that job, and refuses one from a newer version by name', async () => {
  const planner = newPlanner()
  const path = join(planner.documents, 'order.nestwright')
  writeFileSync(path, JSON.stringify(plannedJob().job))
  const { api } = await hostAndApi({ planner, args: [join('Documents', 'order.nestwright')] })
  const { opened } = await api.start()
  expect(opened?.job.name).toBe('Frames')
  expect(await api.saveJob(opened!)).toEqual({ path: opened!.path })

  writeFileSync(path, JSON.stringify({ ...plannedJob().job, version: 3 }))
  await expect(startHost({ planner, args: [path] })).rejects.toThrow('order.nestwright: saved by a newer Nestwright')
})

test('the sample and a benchmark instance get no path, so that Save cannot replace them', async () => {
  const { api, choose, documents } = await hostAndApi()
  const sample = await api.sampleJob()
  expect([sample.job.parts.length, sample.path]).toEqual([12, undefined])
  const { job, path } = await api.punchingSample()
  expect([job.parts.length, job.machine.separation, path]).toEqual([12, 'slitting', undefined])
  const items = [
    {
      id: 0,
      demand: 1,
      shape: {
        type: 'simple_polygon',
        data: [
          [0, 0],
          [4, 0],
          [0, 3]
        ]
      }
    }
  ]
  writeFileSync(join(documents, 'strip.json'), JSON.stringify({ name: 'strip', items, strip_height: 10 }))
  choose({ name: 'strip.json' })
  const instance = await api.openJob({})
  expect([instance?.job.parts.length, instance?.path]).toEqual([1, undefined])
})

test('the host touches no path that the planner did not choose', async () => {
  const { api, client, user, documents } = await hostAndApi()
  const path = join(user, 'private.nestwright')
  const content = JSON.stringify(plannedJob('Private').job)
  writeFileSync(path, content)
  await expect(api.openJob({ path })).rejects.toThrow('was not chosen')
  await expect(api.saveJob({ ...plannedJob(), path })).rejects.toThrow('was not chosen')
  await expect(api.autosave({ ...plannedJob(), path })).rejects.toThrow('was not chosen')
  await expect(api.showExport({ folder: user })).rejects.toThrow('was not chosen')
  await expect(api.recoverJob({ id: '../../private.nestwright' })).rejects.toThrow('no longer there')
  await expect(api.discardRecovery({ id: '../../private.nestwright' })).rejects.toThrow('no longer there')
  await expect(api.listFolder({ folder: user })).rejects.toThrow('no file dialog is open')
  await expect(api.answerPick({ folder: user, name: 'private' })).rejects.toThrow('no file dialog is open')

  writeFileSync(join(user, 'notes.txt'), 'notes')
  const asked = new Promise((resolve) => (client.onPick = resolve))
  const saving = api.saveJob(plannedJob())
  await asked
  const listing = await api.listFolder({ folder: user })
  expect([...listing.folders, ...listing.files].map((entry) => entry.name)).toEqual(['Documents', 'private.nestwright'])
  await expect(api.answerPick({ folder: documents, name: 'a/../../private' })).rejects.toThrow('a name cannot')
  expect(await api.answerPick({ folder: user, name: 'private' })).toBe('exists')
  await api.answerPick({ folder: user, name: 'notes.txt', replace: true })
  expect(await saving).toEqual({ path: join(user, 'notes.txt.nestwright') })
  expect([readFileSync(path, 'utf8'), readFileSync(join(user, 'notes.txt'), 'utf8')]).toEqual([content, 'notes'])
})

test('export asks for a folder once, never replaces an earlier export, and refuses an invalid plan', async () => {
  const { api, choose, documents } = await hostAndApi()
  const within = join(documents, 'NC')
  const request = { ...plannedJob('../Frames'), formats: ['dxf' as const] }
  choose({ name: 'NC' })
  expect(await api.exportPlan(request)).toEqual({
    folder: join(within, 'Frames'),
    files: ['sheet-01.dxf'],
    warnings: []
  })
  choose(null)
  await api.exportPlan(request)
  await expect(api.exportPlan({ ...request, plan: planOf(layout([at('p', 1900, 0)])) })).rejects.toThrow('invalid')
  expect(readdirSync(within)).toEqual(['Frames', 'Frames (2)'])

  rmSync(within, { recursive: true })
  expect(await api.exportPlan(request)).toBeUndefined()
  expect(existsSync(within)).toBe(false)
})

test("a job's name becomes one harmless file name", () => {
  const names = ['..', 'a/b\\c: d?', 'NUL', ' Tür 7. ', 'x'.repeat(300)].map(fileNameOf)
  expect(names).toEqual(['Job', 'a b c d', '_NUL', 'Tür 7', 'x'.repeat(60)])
})

test('unsaved work is offered once its window has gone, and never after it was saved', async () => {
  const { api, address, socket, planner } = await hostAndApi()
  const { path } = (await api.saveJob(plannedJob('First')))!
  await api.autosave({ ...plannedJob('Edited'), path })
  const { api: second } = await connect(address)
  const otherHost = await hostAndApi({ planner })
  expect((await second.start()).recoveries).toEqual([])
  expect((await otherHost.api.start()).recoveries).toEqual([])

  socket.close()
  await expect.poll(async () => (await second.start()).recoveries).toMatchObject([{ name: 'Edited' }])
  const recovered = await second.recoverJob((await second.start()).recoveries[0])
  expect(recovered).toEqual({ ...plannedJob('Edited'), path, warnings: [] })
  await second.saveJob(recovered)
  await second.autosave(recovered)
  expect(readdirSync(join(localFolderOf(planner), 'autosave'))).toEqual([])
})

test('the library is backed up and restored through the dialogs, but never onto itself', async () => {
  const { api, choose, home } = await hostAndApi()
  const coil = await api.saveStock({ kind: 'coil', height: 1250 })
  choose({ name: 'friday' })
  await api.backUpLibrary()
  await api.deleteStock(coil)
  await api.restoreLibrary()
  expect(await api.listStock()).toEqual([coil])
  choose({ folder: home, name: 'library.sqlite' })
  await expect(api.backUpLibrary()).rejects.toThrow('the library that is in use')
})
