import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { textFile } from '../../src/formats/export-options'
import { exportFiles } from '../../src/formats/exports'
import { writeJobFile } from '../../src/formats/job-file'
import { RECORD_NAME } from '../../src/main/files/export-record'
import { INCOMPLETE_NAME, writeExports } from '../../src/main/files/write-exports'
import { packageFile } from '../../src/main/package-files'
import { planOf } from '../library/support'
import { CLI, nestwright, scratchFolder } from '../support/cli'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { onPosix } from '../support/posix'

/** The text of each visible file, by name. */
function contentOf(folder: string): Record<string, string> {
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'))
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]))
}

const filesOf = (texts: Record<string, string>) => Object.entries(texts).map(([name, text]) => textFile(name, text))
const jobOf = (name: string, quantity = 1) =>
  laserJob([plate('p', 150, 150, { quantity })], [sheet(200, 200)], { name, edgeGap: 10, machine: { kerf: 0.2 } })
const QUICK = ['--method', 'greedy', '--threads', '1']

describe('writeExports', () => {
  test('replaces and removes its own files, and names the strays that it leaves', async () => {
    const folder = scratchFolder()
    await writeExports(
      folder,
      filesOf({ 'sheet-01.nc': 'a', 'sheet-02.nc': 'a', 'sheet-03.nc': 'a', 'report.pdf': 'a' })
    )
    const own = { 'sheet-03.nc': 'edited', 'sheet-04.dxf': 'mine', 'parts.csv': 'mine', 'plan.json': 'mine' }
    for (const [name, text] of Object.entries(own)) writeFileSync(join(folder, name), text)
    const warnings: string[] = []
    await writeExports(folder, filesOf({ 'sheet-01.nc': 'b' }), { onWarning: (warning) => warnings.push(warning) })
    expect(contentOf(folder)).toEqual({ ...own, 'sheet-01.nc': 'b' })
    expect(warnings).toEqual([expect.stringContaining('sheet-03.nc'), expect.stringContaining('sheet-04.dxf')])
  })

  test.each([
    ['a file of the user', 'sheet-02.dxf', 'this file of yours'],
    ['an export that was edited', 'sheet-01.dxf', 'changed after it was exported']
  ])('refuses to overwrite %s, and changes nothing', async (_what, name, reason) => {
    const folder = scratchFolder()
    await writeExports(folder, filesOf({ 'sheet-01.dxf': 'a', 'report.pdf': 'a' }))
    writeFileSync(join(folder, name), 'mine')
    const before = contentOf(folder)
    await expect(writeExports(folder, filesOf({ 'sheet-01.dxf': 'b', 'sheet-02.dxf': 'b' }))).rejects.toThrow(reason)
    expect(contentOf(folder)).toEqual(before)
  })

  test('keeps what a script wrote under names of its own, until it writes them again', async () => {
    const folder = scratchFolder()
    await writeExports(folder, filesOf({ 'a-sheet-01.nc': 'a', 'nc/b.nc': 'a' }))
    await writeExports(folder, filesOf({ 'nc/b.nc': 'b' }))
    expect(['a-sheet-01.nc', 'nc/b.nc'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['a', 'b'])
  })

  onPosix('takes neither a link nor a folder for a file of its own, and stays within its folder', async () => {
    const folder = scratchFolder()
    symlinkSync(join(folder, 'nowhere'), join(folder, 'report.pdf'))
    mkdirSync(join(folder, 'parts.csv'))
    for (const name of ['report.pdf', 'parts.csv'])
      await expect(writeExports(folder, filesOf({ [name]: '' }))).rejects.toThrow('of yours')
    await expect(writeExports(folder, filesOf({ '../a.nc': '' }))).rejects.toThrow('not the name of a file')
  })

  test.each(['linuxcnc', 'fanuc'] as const)('knows a %s export that has no record by its content', async (post) => {
    const folder = scratchFolder()
    const formats = ['dxf', 'svg', 'gcode', 'csv', 'pdf'] as const
    await writeExports(folder, await exportFiles(jobOf('Old'), planOf(layout([at('p', 20, 20)])), { formats, post }))
    rmSync(join(folder, RECORD_NAME))
    await writeExports(folder, [])
    expect(contentOf(folder)).toEqual({})
  })
})

describe('nest', () => {
  function savedJob(job, name = 'order.nestwright', folder = scratchFolder()): string {
    writeFileSync(join(folder, name), writeJobFile({ job }))
    return join(folder, name)
  }

  test("refuses to write over an order's drawings, even ones that it exported", async () => {
    const folder = scratchFolder()
    const drawing = readFileSync(packageFile('resources', 'sample', 'door.dxf'), 'utf8')
    await writeExports(folder, filesOf({ 'sheet-02.dxf': drawing }))
    writeFileSync(join(folder, 'order.csv'), 'File,Qty\nsheet-02.dxf,2\n')
    const before = contentOf(folder)
    const { status, stderr } = nestwright('nest', join(folder, 'order.csv'), '--out', folder, ...QUICK)
    expect([status, stderr]).toEqual([1, expect.stringContaining('sheet-02.dxf: the exports would replace this input')])
    expect(contentOf(folder)).toEqual(before)
  })

  test("keeps the plan when a later sheet's file is in the way, and a job.json of the user's", () => {
    const folder = scratchFolder()
    const job = laserJob([plate('p', 150, 150), plate('q', 160, 150)], [sheet(200, 200)])
    writeFileSync(join(folder, 'job.json'), JSON.stringify(job, undefined, 2))
    writeFileSync(join(folder, 'sheet-02.dxf'), 'mine')
    const before = contentOf(folder)
    const { status, stderr } = nestwright('nest', join(folder, 'job.json'), '--out', folder, ...QUICK)
    expect([status, stderr]).toEqual([1, expect.stringContaining('The plan and its job are in')])
    expect(contentOf(folder)).toEqual({ ...before, 'plan.json': expect.stringContaining('"q"') })
    const changed = nestwright('nest', join(folder, 'job.json'), '--out', folder, '--spacing', 3, ...QUICK)
    expect([changed.status, changed.stderr]).toEqual([
      1,
      expect.stringContaining('job.json: an export would overwrite')
    ])
  })

  describe('over an earlier export', () => {
    const NEW_FILES = ['job.json', 'plan.json', 'sheet-01.nc']

    function nestAgain(node: string[], job = jobOf('New'), mishap = '') {
      const folder = scratchFolder()
      const earlier = { 'job.json': 'Old', 'plan.json': 'Old', 'sheet-01.nc': 'Old', 'sheet-02.nc': 'Old' }
      const args = [CLI, 'nest', savedJob(job), '--out', folder, '--export', 'gcode', ...QUICK]
      const env = { ...process.env, NESTWRIGHT_MISHAP: mishap }
      return writeExports(folder, filesOf(earlier)).then(() => {
        const run = spawnSync(node[0], [...node.slice(1), ...args], { env, encoding: 'utf8' })
        return { folder, earlier, run, again: () => spawnSync(process.execPath, args) }
      })
    }
    const withMishap = (mishap: string) =>
      nestAgain([process.execPath, '--require', join(import.meta.dirname, 'kill-at-rename.cjs')], undefined, mishap)

    onPosix('a full disk leaves it as it was', async () => {
      const smallDisk = ['sh', '-c', 'ulimit -f 40; exec "$0" "$@"', process.execPath]
      const { folder, earlier, run } = await nestAgain(smallDisk, jobOf('New'.repeat(30_000)))
      expect([run.status, run.stderr]).toEqual([1, expect.stringContaining('cannot be written')])
      expect(contentOf(folder)).toEqual(earlier)
      expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([RECORD_NAME])
    })

    test('a file that cannot be moved leaves it as it was', async () => {
      const { folder, earlier, run } = await withMishap('fail 9')
      expect([run.status, contentOf(folder)]).toEqual([1, earlier])
    })

    onPosix.each([3, 9])(
      'a kill at rename %i mixes nothing, leaves a notice, and the next run mends it',
      async (nth) => {
        const { folder, run, again } = await withMishap(`kill ${nth}`)
        const { [INCOMPLETE_NAME]: notice, ...left } = contentOf(folder)
        expect([run.signal, notice]).toEqual(['SIGKILL', expect.stringContaining('Export again')])
        expect(new Set(Object.values(left).map((text) => text === 'Old')).size).toBe(1)
        expect(again().status).toBe(0)
        expect(readdirSync(folder).sort()).toEqual([RECORD_NAME, ...NEW_FILES])
      }
    )
  })

  onPosix('killed before its one rename, it leaves no new folder', () => {
    const out = join(scratchFolder(), 'out')
    const node = ['--require', join(import.meta.dirname, 'kill-at-rename.cjs'), CLI]
    const env = { ...process.env, NESTWRIGHT_MISHAP: 'kill 1' }
    const { signal } = spawnSync(process.execPath, [...node, 'nest', savedJob(jobOf('A')), '--out', out, ...QUICK], {
      env
    })
    expect([signal, existsSync(out)]).toEqual(['SIGKILL', false])
  })
})
