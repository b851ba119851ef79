import { expect, it } from 'vitest'
import { circle, rectangle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import { fitCamera, toScreen, toSheet, zoomCamera } from '../../src/renderer/layout/canvas/camera'
import { geometryOf } from '../../src/renderer/layout/canvas/meshing'
import { catchPoint, copiesWithin, pickCopy, withPassengers } from '../../src/renderer/layout/editing/picking'
import { Room } from '../../src/renderer/layout/editing/room'
import { commonCuts } from '../../src/model/common-cuts'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'

const frame = plate('frame', 200, 200, { holes: [circle({ x: 100, y: 100 }, 60)] })
const job = laserJob([frame, plate('tile', 40, 40)], [sheet(1000, 500)], { machine: { kerf: 2 } })
const room = new Room(new Catalogue(job), layout([at('frame', 0, 0), at('tile', 105, 80)]))

it('fits the sheet with y upwards, and zooms about the pointer', () => {
  const camera = fitCamera({ minX: 0, minY: 0, maxX: 1000, maxY: 500 }, { width: 520, height: 400 }, 10)
  expect(toScreen(camera, { x: 0, y: 0 })).toEqual({ x: 10, y: 325 })
  const pointer = { x: 110, y: 125 }
  expect(toSheet(zoomCamera(camera, pointer, 4), pointer)).toEqual(toSheet(camera, pointer))
})

it('picks metal, not holes, and the part that lies in a hole', () => {
  const picks = [10, 70, 120, 201, 210].map((x) => pickCopy(room, { x, y: 100 }, 2))
  expect(picks).toEqual([0, undefined, 1, 0, undefined])
  expect(copiesWithin(room, { minX: 50, minY: 50, maxX: 300, maxY: 300 })).toEqual([1])
})

it('takes along the parts in a hole, but not the part round them', () => {
  expect([withPassengers(room, [0]), withPassengers(room, [1])]).toEqual([[0, 1], [1]])
})

it('catches corners, centres and edges for measuring', () => {
  expect(catchPoint(room, { x: 198, y: 203 }, 5)).toEqual({ x: 200, y: 200 })
  expect(catchPoint(room, { x: 99, y: 101 }, 5)).toEqual({ x: 100, y: 100 })
  expect(catchPoint(room, { x: 997, y: 250 }, 5)).toEqual({ x: 1000, y: 250 })
})

it('finds the stretch that two parts share: touching on a shear, a kerf apart on a laser', () => {
  const cuts = (of, x) => commonCuts(new Catalogue(of), [at('tile', 0, 0), at('tile', x, 10)])
  const stretch = (x) => [[10, 40].map((y) => ({ x, y }))]
  expect(cuts(punchJob([plate('tile', 40, 40)], []), 40)).toEqual(stretch(40))
  expect(cuts(job, 42)).toEqual(stretch(41))
  expect(cuts(job, 43)).toEqual([])
})

it('meshes a part once for all its copies, without its holes, and keeps digits far from the origin', () => {
  const far = (contour) => contour.map((vertex) => ({ ...vertex, x: vertex.x + 1e8 }))
  const shape = { outline: far(rectangle(200.25, 200)), holes: frame.holes.map(far) }
  const poses = Array.from({ length: 5000 }, (_, index) => at('frame', index - 1e8, 0))
  const geometry = geometryOf({ kind: 'fill', shape, poses, colour: '#336699' }, 0.001)
  const corner = (at) => [0, 1].map((axis) => geometry.attributes.position.getComponent(geometry.index!.getX(at), axis))
  let area = 0
  for (let first = 0; first < geometry.index!.count; first += 3) {
    const [[ax, ay], [bx, by], [cx, cy]] = [0, 1, 2].map((offset) => corner(first + offset))
    area += Math.abs((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2
  }
  expect(area).toBeCloseTo(200.25 * 200 - Math.PI * 60 ** 2, 0)
  expect(geometry.instanceCount).toBe(5000)
  expect(geometry.attributes.pose.getX(4999)).toBe(4999)
})
