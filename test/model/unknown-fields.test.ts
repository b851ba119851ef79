import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readJobFile } from '../../src/formats/job-file'
import { plate, sheet } from '../support/jobs'

function read(text) {
  const warnings = []
  return { ...readJobFile(text, 'job.json', (warning) => warnings.push(warning)), warnings }
}

test('an unknown field is ignored with a warning that names the nearest known one', () => {
  const { job, warnings } = read(
    JSON.stringify({
      $schema: 'job.schema.json',
      format: 'nestwright-job',
      spacng: 4,
      machine: { cutting: { leads: { inlength: 2 } } },
      parts: [plate('a', 9, 9), plate('b', 9, 9, { qty: 5 }), plate('c', 9, 9, { qty: 2 })],
      stock: [sheet(99, 99, { remant: true })],
      plan: { format: 'nestwright-plan', version: 1, sheets: [{ stock: 'sheet', repeats: 2, placements: [] }] }
    })
  )
  expect(job.parts).toHaveLength(3)
  expect(warnings.map((warning) => /^job\.json: (\S+): .*"(\w+)"$/.exec(warning).slice(1))).toEqual([
    ['spacng', 'spacing'],
    ['machine.cutting.leads.inlength', 'inLength'],
    ['parts[1].qty', 'quantity'],
    ['stock[0].remant', 'remnant'],
    ['sheets[0].repeats', 'repeat']
  ])
  expect(warnings[2]).toContain('1 more')
})

test.each(['laser', 'punch'])('a %s job of the first release has no unknown field', (name) => {
  expect(read(readFileSync(`test/fixtures/version-1/${name}.nestwright`, 'utf8')).warnings).toEqual([])
})
