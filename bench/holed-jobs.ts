import { circle, type Contour, rectangle } from '../src/geometry/contour'
import { placeVertices } from '../src/geometry/pose'
import type { Job } from '../src/model/job'
import { parseJob } from '../src/model/parse'
import type { PartInput } from '../src/model/part'
import { Random } from '../src/solver/random'

type Drawn = Pick<PartInput, 'outline' | 'holes'>

function polygon(...corners: [number, number][]): Contour {
  return corners.map(([x, y]) => ({ x, y }))
}

const LARGE: ((width: number, height: number) => Drawn)[] = [
  (width, height) => ({
    outline: rectangle(width, height),
    holes: [placeVertices(rectangle(width - 70, height - 70), { x: 35, y: 35, rotation: 0 })]
  }),
  (width) => ({ outline: circle({ x: 0, y: 0 }, width / 2), holes: [circle({ x: 0, y: 0 }, width / 3)] }),
  (width, height) => ({
    outline: polygon([0, 0], [width, 0], [0.8 * width, height], [0.2 * width, height]),
    holes: [circle({ x: width / 2, y: height / 2 }, Math.min(width, height) / 3.5)]
  })
]

const SMALL: ((width: number, height: number) => Contour)[] = [
  rectangle,
  (width, height) => polygon([0, 0], [width, 0], [0, height]),
  (width) => circle({ x: 0, y: 0 }, width / 2.5),
  (width, height) => polygon([0, 0], [width, 0], [width, 20], [20, 20], [20, height], [0, height])
]

/** Frames, flanges and pierced plates, with more optional tabs, gussets, discs and angles than their gaps can take. */
export function holedJob(seed: number): Job {
  const random = new Random(seed)
  const size = (least: number, most: number): number => Math.round(random.between(least, most))
  const large = LARGE.map((draw) => ({ ...draw(size(220, 400), size(180, 320)), quantity: size(2, 4) }))
  const small = SMALL.map((draw) => ({ outline: draw(size(50, 110), size(40, 90)), quantity: 0, optionalQuantity: 40 }))
  return parseJob({
    parts: [...large, ...small].map((part, index) => ({
      ...part,
      id: String(index),
      name: '',
      rotations: [0, 90, 180, 270]
    })),
    stock: [{ kind: 'coil', id: 'coil', height: 800 }],
    spacing: 4,
    edgeGap: 5
  })
}
