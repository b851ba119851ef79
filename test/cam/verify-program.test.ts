/** Each rule of the judge, on programs that are written out by hand and differ from a sound one in one thing. */
import { describe, expect, it } from 'vitest'
import { verifyProgram } from '../../src/cam/verify'
import { circle } from '../../src/geometry/contour'
import { segmentBetween } from '../../src/geometry/segment'
import { Catalogue } from '../../src/model/catalogue'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { ring } from '../support/shapes'

/** Each pass is a list of coordinates, or an object with `points` and what differs from a plain cut. */
function movesOf(passes) {
  const moves = []
  let head = { x: 0, y: 0 }
  for (const pass of passes) {
    const {
      points,
      kind = 'cut',
      role = 'outline',
      headUp = false,
      placement = 0
    } = pass.points ? pass : { points: pass }
    const [first, ...rest] = ring(...points)
    moves.push({ kind: 'rapid', path: segmentBetween(head, first), headUp, placement, seconds: 0 })
    if (kind === 'cut') moves.push({ kind: 'pierce', at: first, placement, seconds: 0 })
    head = first
    for (const point of rest) {
      moves.push({ kind, role, path: segmentBetween(head, point), placement, seconds: 0 })
      head = point
    }
  }
  return moves
}

function judge(passes, { parts = [plate('p', 40, 20)], placements = [at('p', 20, 20)], machine = {}, edit } = {}) {
  const cutting = { table: [{}], ...machine.cutting }
  const job = laserJob(parts, [sheet(200, 100)], { machine: { kerf: 1, ...machine, cutting } })
  const moves = movesOf(passes)
  return verifyProgram(new Catalogue(job), layout(placements), { process: 'laser', moves: edit?.(moves) ?? moves })
}

const verdict = (...given) => judge(...given).map(({ severity, rule }) => `${severity} ${rule}`)
/** Clockwise from the lower left, half a kerf outside the box. */
const round = (x, y, width, height) => {
  const box = { left: x - 0.5, bottom: y - 0.5, right: x + width + 0.5, top: y + height + 0.5 }
  return [box.left, box.bottom, box.left, box.top, box.right, box.top, box.right, box.bottom, box.left, box.bottom]
}
const OUTLINE = round(20, 20, 40, 20)
const withLead = (...start) => [...start, ...OUTLINE]
const JOINTED = { cutting: { microJoints: { width: 1 } } }
const holed = (more = {}) => [plate('p', 40, 20, { holes: [ring(10, 5, 30, 5, 30, 15, 10, 15)], ...more })]
const HOLE = round(31, 26, 18, 8)

describe('verifyProgram', () => {
  it('passes a sound program', () => {
    expect(verdict([withLead(19.5, 15)])).toEqual([])
    expect(verdict([HOLE, OUTLINE], { parts: holed() })).toEqual([])
  })

  it('finds a move that starts elsewhere, a cut with no pierce, and a pierce with no cut', () => {
    const without = (step) => ({ edit: (moves) => moves.toSpliced(step, 1) })
    expect(verdict([OUTLINE], without(3))).toEqual(['error continuity'])
    expect(verdict([OUTLINE], without(1))).toEqual(['error continuity'])
    expect(verdict([[5, 5], OUTLINE])).toEqual(['error continuity'])
  })

  it("finds the beam's side in a part, and says where", () => {
    const [fault, ...others] = judge([[40, 50, 40, 40.45], OUTLINE])
    expect(others).toEqual([])
    expect(fault).toMatchObject({ rule: 'gouge', severity: 'error', placements: [0], step: 2 })
    expect(fault.at.x).toBeCloseTo(40)
    expect(fault.message).toContain('"p"')
  })

  it('finds a cut wholly inside a part, unless it is a slit of the drawing', () => {
    const slit = [plate('p', 40, 20, { marks: [{ kind: 'slit', vertices: ring(10, 10, 30, 10) }] })]
    expect(verdict([[30, 30, 50, 30], OUTLINE])).toEqual(['error gouge'])
    expect(verdict([[30, 30, 50, 30], OUTLINE], { parts: slit })).toEqual([])
    expect(verdict([[30, 32, 50, 32], [30, 30, 50, 30], OUTLINE], { parts: slit })).toEqual(['error gouge'])
    expect(verdict([OUTLINE], { parts: slit })).toEqual(['error uncut'])
  })

  it('finds a cut into a part with no kerf', () => {
    const outline = [20, 20, 20, 40, 60, 40, 60, 20, 20, 20]
    expect(verdict([[20, 15, ...outline]], { machine: { kerf: 0 } })).toEqual([])
    expect(verdict([[40, 70, 40, 39], outline], { machine: { kerf: 0 } })).toEqual(['error gouge'])
  })

  it('finds edges and holes left uncut, but not a hole too small for the beam', () => {
    expect(verdict([OUTLINE.slice(0, -2)])).toEqual(['error uncut'])
    expect(verdict([round(19.9, 20, 40.1, 20)])).toEqual(['error uncut'])
    expect(verdict([OUTLINE], { parts: holed() })).toEqual(['error uncut'])
    expect(verdict([OUTLINE], { parts: [plate('p', 40, 20, { holes: [circle({ x: 9, y: 9 }, 0.4)] })] })).toEqual([])
  })

  it('finds a part that hangs on by a hair', () => {
    expect(verdict([[20, 20, 20, 40, 60, 40, 60, 20, 20.08, 20]], { machine: { kerf: 0 } })).toEqual(['error uncut'])
  })

  it('finds a hole that is cut after its outline', () => {
    expect(verdict([OUTLINE, HOLE], { parts: holed() })).toEqual(['error loose', 'error pierce-air', 'error loose-cut'])
  })

  describe('on a part with a neighbour on every side', () => {
    const block = (gap) => {
      const corners = [4, 0, 1, 2, 3, 5, 6, 7, 8].map((cell) =>
        [cell % 3, Math.floor(cell / 3)].map((place) => 10 + (20 + gap) * place)
      )
      const setting = {
        parts: [plate('p', 20, 20, { quantity: 9 })],
        placements: corners.map(([x, y]) => at('p', x, y))
      }
      const [middle, ...others] = corners.map(([x, y]) => round(x, y, 20, 20))
      return verdict([...others, middle], setting).filter((found) => found.startsWith('error'))
    }

    it('knows that kerfs which merge leave it loose, and that a thin web holds it', () => {
      expect(block(1.3)).toContain('error loose')
      expect(block(2)).toContain('error loose')
      expect(block(2.1)).toEqual([])
    })
  })

  it('finds a cut on loose scrap, and only warns of a lead there', () => {
    const island = round(100, 20, 40, 40)
    expect(verdict([island, [90, 40, 120, 40], OUTLINE])).toEqual(['error loose-cut'])
    expect(verdict([island, { points: [90, 40, 120, 40], role: 'lead' }, OUTLINE])).toEqual(['warning loose-cut'])
    expect(verdict([[90, 40, 120, 40], island, OUTLINE]).filter((found) => found.includes('loose'))).toEqual([])
  })

  it('warns of a part that a cut to the edge of the sheet has parted from the skeleton', () => {
    expect(verdict([[70, 2, 70, 0.2, 70, 99.8], OUTLINE])).toEqual(['warning loose'])
    expect(verdict([OUTLINE, [70, 2, 70, 0.2, 70, 99.8]])).toEqual([])
  })

  it('lets an offcut come away', () => {
    const parting = { points: round(10, 10, 60, 40), role: 'offcut' }
    expect(verdict([[...OUTLINE.slice(0, -2), 21.5, 19.5], parting], { machine: JOINTED })).toEqual([])
  })

  it('finds a jointed part that drops, also with the scrap that it is jointed to', () => {
    const jointed = [...OUTLINE.slice(0, -2), 21.5, 19.5]
    expect(verdict([jointed], { machine: JOINTED })).toEqual([])
    expect(verdict([OUTLINE], { machine: JOINTED })).toEqual(['error joint'])
    expect(verdict([jointed, round(10, 10, 60, 40)], { machine: JOINTED })).toEqual(['error joint'])
    expect(verdict([[...OUTLINE.slice(0, -2), 30, 19.5]], { machine: JOINTED })).toEqual(['error uncut'])
  })

  it('warns of a drawn joint that is cut through', () => {
    expect(verdict([HOLE, OUTLINE], { parts: holed({ joints: [{ x: 20, y: 5, width: 1 }] }) })).toEqual([
      'warning joint'
    ])
  })

  it('finds pierces beside the sheet, at its edge and in a kerf, and a beam that leaves the sheet', () => {
    const plasma = { machine: { cutting: { technology: 'plasma' } } }
    expect(verdict([withLead(19.5, -3)], plasma)).toEqual(['error pierce-air', 'warning off-sheet'])
    expect(verdict([withLead(19.5, -3)])).toEqual(['warning pierce-air', 'warning off-sheet'])
    expect(verdict([withLead(19.5, 0.8)])).toEqual(['warning pierce-edge'])
    expect(verdict([[10, 10, 30, 10], withLead(19.5, 10.3)])).toEqual(['warning pierce-kerf'])
    expect(verdict([OUTLINE, [150, 50, 203, 50]])).toEqual(['warning off-sheet'])
  })

  it('finds a beam or a rapid that meets a clamp, and warns of a lift over one', () => {
    const clamped = (clamp, cutting = {}) => ({ machine: { clamps: [clamp], cutting } })
    const inTheWay = { minX: 5, minY: 0, maxX: 10, maxY: 15 }
    const lifted = { points: OUTLINE, headUp: true }
    expect(verdict([OUTLINE], clamped({ minX: 30, minY: 0, maxX: 50, maxY: 19.2 }))).toEqual(['error clamp'])
    expect(verdict([OUTLINE], clamped({ minX: 30, minY: 0, maxX: 50, maxY: 19 }))).toEqual([])
    expect(verdict([OUTLINE], clamped(inTheWay))).toEqual(['error clamp'])
    expect(verdict([lifted], clamped(inTheWay))).toEqual(['warning clamp'])
    expect(verdict([lifted], clamped(inTheWay, { liftHeight: 0 }))).toEqual(['error clamp'])
    expect(verdict([lifted], clamped(inTheWay, { post: 'qtplasmac' }))).toEqual(['error clamp'])
  })

  it('finds travel beyond the bed', () => {
    expect(verdict([OUTLINE], { machine: { bed: { width: 60.5, height: 40.5 } } })).toEqual([])
    expect(verdict([OUTLINE], { machine: { bed: { width: 60, height: 100 } } })).toEqual(['error bed'])
  })

  it('finds a mark on the wrong part', () => {
    const two = { parts: [plate('p', 40, 20, { quantity: 2 })], placements: [at('p', 20, 20), at('p', 100, 20)] }
    const mark = (...points) => [{ points, kind: 'mark' }, OUTLINE, round(100, 20, 40, 20)]
    expect(verdict(mark(30, 30, 50, 30), two)).toEqual([])
    expect(verdict(mark(30, 30, 70, 30), two)).toEqual(['warning mark'])
    expect(verdict(mark(110, 30, 120, 30), two)).toEqual(['error mark'])
  })

  it('refuses plate beyond the cutting table', () => {
    const setting = {
      parts: [plate('p', 40, 20, { thickness: 20 })],
      machine: { cutting: { table: [{ thickness: 12 }] } }
    }
    expect(verdict([OUTLINE], setting)).toEqual(['error cutting-table'])
  })

  it('folds the same fault of many copies into one', () => {
    const two = { parts: [plate('p', 40, 20, { quantity: 2 })], placements: [at('p', 20, 20), at('p', 100, 20)] }
    const faults = judge([OUTLINE, round(100, 20, 40, 20)], { ...two, machine: JOINTED })
    expect(faults).toMatchObject([{ placements: [0, 1], message: expect.stringContaining('(2 copies)') }])
  })
})
