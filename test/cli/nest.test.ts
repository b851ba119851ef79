import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { nestwright, scratchFolder } from '../support/cli'

const item = (Width, Height, Quantity) => ({
  Width,
  Height,
  Quantity,
  'Left margin': 10,
  'Rotation 90': 0,
  'Rotation 270': 0
})
const PUNCH = {
  sheets: [{ Width: 1000, Height: 500, Quantity: 5, 'Safety margin': 3 }],
  items: [item(400, 240, 5), item(90, 90, 2)]
}
const STRIP = {
  strip_height: 10,
  items: [
    {
      id: 7,
      demand: 6,
      allowed_orientations: [0, 180],
      shape: {
        type: 'simple_polygon',
        data: [
          [1, 1],
          [9, 1],
          [1, 6],
          [1, 1]
        ]
      }
    }
  ]
}

function nest(instance, ...options) {
  const folder = scratchFolder()
  const [input, planFile] = [join(folder, 'instance.txt'), join(folder, 'plan.json')]
  writeFileSync(input, typeof instance === 'string' ? instance : JSON.stringify(instance))
  const run = nestwright('nest', input, '--out', folder, '--time', 1, '--threads', 2, ...options)
  return { run, input, planFile, folder, plan: () => JSON.parse(readFileSync(planFile, 'utf8')) }
}

test.each([
  ['punch', PUNCH, '0'],
  ['jagua-rs', STRIP, '7']
])('a %s instance is nested on two threads, and check accepts the plan until it is spoiled', (_, instance, id) => {
  const { run, input, planFile, folder, plan } = nest(instance)
  expect([run.status, run.stdout]).toEqual([0, ''])
  const written = plan()
  expect(written).toMatchObject({ format: 'nestwright-plan', version: 1, unplaced: [] })
  expect(written.sheets.flatMap((sheet) => sheet.placements).map((placement) => placement.part)).toContain(id)
  expect(nestwright('check', input, planFile).status).toBe(0)
  expect(nestwright('check', join(folder, 'job.json'), planFile).status).toBe(0)

  written.sheets[0].placements[0].y += 1000
  writeFileSync(planFile, JSON.stringify(written))
  expect(nestwright('check', input, planFile)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('leaves the sheet')
  })
})

test('a part that fits no stock is named, and the rest is nested', () => {
  const { run, plan } = nest({ ...PUNCH, items: [...PUNCH.items, item(1200, 100, 1)] })
  expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining('Item 2') })
  expect(plan().unplaced).toMatchObject([{ part: '2', quantity: 1 }])
  expect(plan().sheets.length).toBeGreaterThan(0)
})

test.each([
  ['a faulty field', { ...PUNCH, items: [item(-5, 10, 1)] }, /instance\.txt: items\[0\]\.Width: /],
  ['broken JSON', '{"items": [\n{"id": 0,,', /instance\.txt: line 2: /]
])('%s is refused with its place and no stack trace', (_, instance, message) => {
  const { run } = nest(instance)
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
  expect(run.stderr).not.toContain('    at ')
})

test.each([
  ['--time', 'soon'],
  ['--sheet', '3000'],
  ['--method', 'pilot'],
  ['--colour', 'red']
])('%s %s is wrong usage', (...options) => {
  expect(nest(STRIP, ...options).run.status).toBe(2)
})
