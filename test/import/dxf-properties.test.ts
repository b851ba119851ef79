import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readDxf } from '../../src/formats/dxf/read-dxf'
import { circle as circleContour, segmentsOf } from '../../src/geometry/contour'
import { toDegrees } from '../../src/geometry/pose'
import { subSegment } from '../../src/geometry/segment'
import { netArea, placeShape } from '../../src/geometry/shape'
import { drawingSchema } from '../../src/model/part'
import {
  arc,
  binaryDxf,
  block,
  circle,
  corners,
  each,
  FLIPPED,
  groupsOf,
  insert,
  layer,
  line,
  pairs,
  PI,
  plate,
  points,
  polyline,
  read,
  text
} from './draw'

const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000)

/** Star-shaped, with gentle bulges, so that it never crosses itself or its holes. */
const shapes = fc
  .record({
    rim: fc.array(fc.tuple(between(60, 80), fc.constantFrom(0, 0, 0.15, -0.1)), { minLength: 6, maxLength: 14 }),
    radii: fc.array(between(0.5, 6), { maxLength: 4 })
  })
  .map(({ rim, radii }) => ({
    outline: rim.map(([radius, bulge], index) => {
      const radians = (2 * PI * index) / rim.length
      return { x: radius * Math.cos(radians), y: radius * Math.sin(radians), bulge }
    }),
    holes: radii.map((radius, index) => circleContour({ x: 14 * index - 21, y: 0 }, radius))
  }))

const poses = fc.record({
  x: between(-1e5, 1e5),
  y: between(-1e5, 1e5),
  rotation: between(0, 360),
  mirrored: fc.boolean()
})

/** Draws a segment in one of the ways that a file may hold it. */
function entityOf(segment, way) {
  const { start, end } = segment
  if (segment.kind === 'line') return line(start.x, start.y, end.x, end.y)
  if (way === 0)
    return [0, 'LWPOLYLINE', 10, start.x, 20, start.y, 42, Math.tan(segment.sweepRadians / 4), 10, end.x, 20, end.y]
  const [from, to] = [segment.startRadians, segment.startRadians + segment.sweepRadians]
    .map(toDegrees)
    .sort((a, b) => a - b)
  const { centre, radius } = segment
  return way === 1
    ? arc(centre.x, centre.y, radius, from, to)
    : arc(-centre.x, centre.y, radius, 180 - to, 180 - from, ...FLIPPED)
}

const edits = fc.infiniteStream(
  fc.record({
    split: between(0.05, 0.95),
    overlap: fc.constantFrom(0, 0, 0.04),
    backwards: fc.boolean(),
    twice: fc.boolean(),
    way: fc.nat(2),
    order: fc.nat()
  })
)

test('shuffling, reversing, splitting, repeating, mirroring and moving change neither area nor holes', () => {
  const property = fc.property(shapes, poses, edits, (shape, pose, stream) => {
    const { outline, holes } = placeShape(shape, pose)
    const pieces = [outline, ...holes]
      .flatMap((contour) => segmentsOf(contour))
      .flatMap((segment) => {
        const { split, overlap } = stream.next().value
        return [subSegment(segment, 0, split + overlap), subSegment(segment, split, 1)]
      })
    const drawn = pieces.flatMap((piece) => {
      const { backwards, twice, way, order } = stream.next().value
      const entity = entityOf(backwards ? subSegment(piece, 1, 0) : piece, way)
      return [{ entity, order }, ...(twice ? [{ entity: entityOf(piece, 1), order: order % 1000 }] : [])]
    })
    const { parts, problem, warnings } = read(drawn.sort((a, b) => a.order - b.order).map(({ entity }) => entity))
    expect([problem, warnings, parts.length]).toEqual([undefined, [], 1])
    expect(parts[0].drawing.holes).toHaveLength(holes.length)
    expect(netArea(parts[0].drawing)).toBeCloseTo(netArea(shape), 2)
  })
  fc.assert(property, { seed: 5, numRuns: 150 })
})

test('gaps within the tolerance at every joint change no hole, and the area only by their width', () => {
  const property = fc.property(shapes, fc.infiniteStream(between(-0.017, 0.017)), (shape, noise) => {
    const shaken = ({ x, y }) => ({ x: x + noise.next().value, y: y + noise.next().value })
    const segments = [shape.outline, ...shape.holes].flatMap((contour) => segmentsOf(contour))
    const { parts, problem } = read(
      segments.map((each) => entityOf({ ...each, start: shaken(each.start), end: shaken(each.end) }, 0))
    )
    expect([problem, parts.length]).toEqual([undefined, 1])
    expect(parts[0].drawing.holes).toHaveLength(shape.holes.length)
    expect(Math.abs(netArea(parts[0].drawing) / netArea(shape) - 1)).toBeLessThan(0.001)
  })
  fc.assert(property, { seed: 6, numRuns: 200 })
})

const SAMPLES = [
  groupsOf([
    polyline(corners(-100, -100, 400, 277)),
    polyline(corners(150, -100, 150, 40)),
    text(160, -75, 'SCALE 1:2'),
    [0, 'DIMENSION', 70, 0, 13, 0, 23, 0, 14, 100, 24, 0, 1070, 144, 1040, 2],
    plate(),
    polyline(corners(0, 60, 100, 15)),
    circle(30, 30, 9, 62, 1),
    arc(70, 30, 8, 3, 177),
    arc(70, 30, 8, 183, 357)
  ]),
  groupsOf(
    [
      plate(),
      polyline([
        [60, 20, 1],
        [60, 40, 1]
      ]),
      line(80, 0, 80, 60, 8, 'BEND'),
      text(5, 5, 'A1')
    ],
    { tables: [layer('BEND', 6, 'DASHED', 70, 0)] }
  ),
  groupsOf([insert('P', 0, 0, 41, 2, 42, 1, 50, 30, 70, 2, 44, 300)], {
    blocks: [block('H', [circle(0, 0, 3)]), block('P', [plate(), insert('H', 70, 30)])]
  }),
  groupsOf([
    [
      0,
      'SPLINE',
      70,
      1,
      71,
      2,
      ...each(40, [0, 1, 2, 3, 4]),
      ...each(41, [1, 2, 1, 2]),
      ...points(10, corners(0, 0, 90, 90))
    ],
    [0, 'SPLINE', 70, 1, ...points(11, pairs(20, 40, 30, 45, 22, 55))],
    [0, 'ELLIPSE', 10, 55, 20, 45, 11, 9, 21, 0, 40, 0.5, 41, 0, 42, 2 * PI],
    [
      0,
      'POLYLINE',
      70,
      1,
      ...pairs(40, 10, 50, 10, 45, 20).flatMap(([x, y]) => [0, 'VERTEX', 10, x, 20, y, 42, 0.1]),
      0,
      'SEQEND'
    ]
  ])
]

const ODD_VALUES = [
  0,
  -1,
  1,
  2,
  0.03,
  60,
  1e-12,
  1e7,
  1e300,
  '',
  'nan',
  'EOF',
  'ENDSEC',
  'ENDBLK',
  'BLOCK',
  'SECTION',
  'P',
  '__proto__'
]

const MUTATIONS = [
  (groups, at, value) => groups.with(at | 1, value),
  (groups, at, value) =>
    groups.with(at | 1, typeof groups[at | 1] === 'number' && typeof value === 'number' ? value : groups[at | 1]),
  (groups, at) => groups.toSpliced(at & ~1, 2),
  (groups, at) => groups.toSpliced(at & ~1, 0, ...groups.slice(at & ~1, (at & ~1) + 10)),
  (groups, at) => groups.with(at & ~1, groups[((7 * at) % groups.length) & ~1])
]

test('a damaged file gives valid parts or a refusal that names it', () => {
  const changes = fc.array(fc.tuple(fc.constantFrom(...MUTATIONS), fc.nat(999), fc.constantFrom(...ODD_VALUES)), {
    minLength: 1,
    maxLength: 4
  })
  const damage = fc.constantFrom('none', 'none', 'none', 'cut', 'byte')
  const outcomes = new Set()
  const property = fc.property(
    fc.constantFrom(...SAMPLES),
    changes,
    fc.boolean(),
    damage,
    fc.nat(),
    (sample, list, binary, harm, offset) => {
      const groups = list.reduce((current, [mutate, at, value]) => mutate(current, at % current.length, value), sample)
      const bytes = binary ? binaryDxf(groups, false) : Buffer.from(groups.join('\n'))
      if (harm === 'byte') bytes[offset % bytes.length] = offset >> 12
      const { parts, problem } = readDxf(harm === 'cut' ? bytes.subarray(0, offset % bytes.length) : bytes, 'part.dxf')
      outcomes.add(problem?.kind)
      if (problem) expect(problem.message).toMatch(/^part\.dxf: ./)
      else expect(parts.length).toBeGreaterThan(0)
      for (const { drawing } of parts) expect(netArea(drawingSchema.parse(drawing))).toBeGreaterThan(0)
    }
  )
  fc.assert(property, { seed: 7, numRuns: 2000 })
  expect([...outcomes]).toEqual(expect.arrayContaining([undefined, 'gap', 'crossing', 'unreadable']))
})
