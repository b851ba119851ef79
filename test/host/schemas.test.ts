import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { JSON_SCHEMAS } from '../../scripts/json-schemas'
import { writeJobFile } from '../../src/formats/job-file'
import { packageFile } from '../../src/main/package-files'
import { plannedJob } from './support'

const accepts = (schema, value) => z.fromJSONSchema(JSON.parse(JSON.stringify(schema))).safeParse(value).success

test('the JSON Schemas take what Nestwright writes, and refuse what it would refuse', () => {
  const saved = JSON.parse(writeJobFile(plannedJob()))
  const sample = JSON.parse(readFileSync(packageFile('resources', 'sample', 'cabinet.nestwright'), 'utf8'))
  const least = { format: saved.format, parts: [], stock: [{ kind: 'coil', id: 'c', height: 1 }] }
  const jobs = [
    saved,
    sample,
    least,
    { ...saved, format: undefined },
    { ...saved, spacing: -1 },
    { ...saved, version: 3 }
  ]
  expect(jobs.map((job) => accepts(JSON_SCHEMAS.job, job))).toEqual([true, true, true, false, false, false])
  const plans = [saved.plan, { ...saved.plan, sheets: [{ stock: 0, placements: [] }] }]
  expect(plans.map((plan) => accepts(JSON_SCHEMAS.plan, plan))).toEqual([true, false])
})
