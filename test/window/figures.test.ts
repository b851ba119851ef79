import { describe, expect, it } from 'vitest'
import { progressPoint } from '../../src/renderer/charts/progress'
import { axisOver } from '../../src/renderer/charts/scale'
import { anglesEvery, modeOf, parseAngles } from '../../src/renderer/part-editor/rotation-modes'
import { trialFit } from '../../src/renderer/part-editor/trial-fit'
import { currentStep, Timeline } from '../../src/renderer/playback/timeline'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { planOf } from './plans'

describe('charts', () => {
  it('put round ticks round any values, even one or none', () => {
    expect(axisOver([71.3, 88.9], 4).ticks).toEqual([70, 75, 80, 85, 90])
    for (const values of [[], [0], [80], [5, 5 + 1e-13]]) {
      const { low, high, ticks } = axisOver(values, 3)
      expect(high).toBeGreaterThan(low)
      expect(ticks.length).toBeLessThan(8)
    }
  })

  it('show a bound on waste, or on length, as a utilisation', () => {
    const pointOn = (stock, lowerBound) => {
      const job = laserJob([plate('a', 50, 100)], [stock])
      return progressPoint(job, planOf(job, [layout([at('a', 150, 0)])], { lowerBound }), 1)
    }
    expect(pointOn(sheet(200, 100), 5000)).toEqual({ seconds: 1, utilisation: 0.25, bound: 0.5 })
    expect(pointOn({ kind: 'coil', id: 'sheet', height: 100 }, 80).bound).toBeCloseTo(0.625)
  })
})

describe('playback', () => {
  const timeline = new Timeline([{ seconds: 2 }, { seconds: 0 }, { seconds: 4 }])

  it('maps time to progress and back, over steps that take none', () => {
    expect([-1, 1, 2, 3, 6, 9].map((seconds) => timeline.progressAt(seconds))).toEqual([0, 0.5, 2, 2.25, 3, 3])
    expect([0.5, 1, 2, 2.25, 3].map((progress) => timeline.secondsAt(progress))).toEqual([1, 2, 2, 3, 6])
  })

  it('stays on a step until the next has begun', () => {
    expect([0, 0.1, 1, 1.1].map(currentStep)).toEqual([-1, 0, 0, 1])
  })
})

describe('the part editor', () => {
  it('tells fixed, stepped and listed rotations apart', () => {
    const modes = [undefined, 'free', [90], anglesEvery(7.5), anglesEvery(100), [0, 90], [90, 270]].map(modeOf)
    expect(modes).toEqual(['auto', 'free', 'fixed', 'steps', 'steps', 'list', 'list'])
  })

  it('reads a list of angles, or nothing', () => {
    expect(parseAngles('180°, -90; 0 360')).toEqual([0, 180, 270])
    for (const text of ['', '90, x', '1e3']) expect(parseAngles(text)).toBeUndefined()
  })

  it('tries the part on the stock with its zones and rotations', () => {
    const mandatoryZone = { minX: 300, minY: 0, maxX: 370, maxY: 200 }
    const job = laserJob([plate('a', 100, 60, { mandatoryZone })], [sheet(500, 200)])
    expect(trialFit(job, job.parts[0])?.placement).toMatchObject({ rotation: 90, x: 360 })
    expect(trialFit(job, { ...job.parts[0], rotations: [0] })?.placement).toBeUndefined()
  })
})
