import { expect, test } from 'vitest'
import { exportFiles } from '../../src/formats/exports'
import { loadJob } from '../../src/main/files/load-job'
import { packageFile } from '../../src/main/package-files'
import { solve } from '../../src/solver/solve'

test('the sample job is opened and exported without a warning', async () => {
  const { job, warnings } = await loadJob([packageFile('resources', 'sample', 'cabinet.nestwright')])
  const oneEach = { ...job, parts: job.parts.map((part) => ({ ...part, quantity: 1 })) }
  const said = [...warnings]
  const plan = await solve(oneEach, { method: 'greedy', iterations: 1 })
  const files = await exportFiles(oneEach, plan, { formats: ['gcode'], onWarning: (warning) => said.push(warning) })
  expect([files.length, said]).toEqual([plan.sheets.length, []])
})
