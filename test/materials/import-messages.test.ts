import { expect, test } from 'vitest'
import { partWarnings } from '../../src/model/part-warnings'
import { laserJob, plate, sheet } from '../support/jobs'

test("an inch shop reads a part's import warnings in inches, but for quoted text", () => {
  const warning = 'A gap of 12.7 mm at (25.4, 50.8) on layer "3 mm" of a 254 × 508 mm part'
  const messageIn = (units) =>
    partWarnings(laserJob([plate('p', 9, 9, { warnings: [warning] })], [sheet(99, 99)], { units }))[0].message
  expect(messageIn('mm')).toBe(`Part "p": ${warning}`)
  expect(messageIn('in')).toBe('Part "p": A gap of 1/2 in at (1, 2) in on layer "3 mm" of a 10 × 20 in part')
})
