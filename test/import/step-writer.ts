/** Writes solids as STEP text, in the several ways that CAD systems do. */
import {
  cross,
  dot,
  frameAbout,
  gap,
  minus,
  norm,
  plus,
  times,
  unit,
  type Vector
} from '../../src/formats/step/solid/space'

/** From 0 to 1. */
export type Path = (t: number) => Vector

export interface Face {
  /** Anticlockwise from outside, the outer one first. */
  readonly loops: Path[][]
  /** Missing for a plane. A `ruled` face joins two paths. */
  readonly surface?: { origin: Vector; axis: Vector; radius: number; slope?: number } | { ruled: Path[] }
}

export interface Dialect {
  /** Millimetres in a unit. */
  readonly unit?: number
  /** Every curve and surface as a rational B-spline, in complex records. */
  readonly splines?: boolean
  /** Surfaces and curves point the other way and flags say so; curves are wrapped as Open CASCADE does. */
  readonly reversed?: boolean
  readonly moved?: (point: Vector) => Vector
}

export interface Product {
  readonly name: string
  readonly solids?: Face[][]
  /** Each stands for one use. */
  readonly components?: Product[]
}

export const vector = (x: number, y: number, z: number): Vector => ({ x, y, z })
export const backwards =
  (path: Path): Path =>
  (t) =>
    path(1 - t)
export const line =
  (from: Vector, to: Vector): Path =>
  (t) =>
    plus(from, minus(to, from), t)
export const steps = (count: number): number[] => Array.from({ length: count + 1 }, (_, index) => index / count)

export function stepFile(product: Product | Face[], dialect: Dialect = {}): Buffer {
  const writer = new Writer(dialect)
  writer.product(Array.isArray(product) ? { name: 'Part', solids: [product] } : product)
  const header = "HEADER;\nFILE_DESCRIPTION(('a; b /* c'),'2;1');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;"
  return Buffer.from(
    `ISO-10303-21;\n${header}\nDATA; /* it's; here */\n${writer.lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`
  )
}

const real = (value: number): string => value.toExponential(13).toUpperCase()
const flag = (value: boolean): string => (value ? '.T.' : '.F.')
const keyOf = (...points: Vector[]): string =>
  points.map(({ x, y, z }) => [x, y, z].map((each) => Math.round(each * 1e5 + 0.137))).join(' ')

function circleThrough(a: Vector, b: Vector, c: Vector): { centre: Vector; axis: Vector } {
  const u = minus(b, a)
  const v = minus(c, a)
  const normal = cross(u, v)
  const offset = plus(times(cross(normal, u), dot(v, v)), cross(v, normal), dot(u, u))
  return { centre: plus(a, offset, 1 / (2 * dot(normal, normal))), axis: unit(normal) }
}

class Writer {
  readonly lines: string[] = []
  private readonly definitions = new Map<Product, string>()
  private readonly shapes = new Map<Product, string>()
  private known = new Map<string, string>()
  private readonly context: string
  private readonly scale: number

  constructor(private readonly dialect: Dialect) {
    this.scale = dialect.unit ?? 1
    const metre = this.add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${this.scale === 1000 ? '$' : '.MILLI.'},.METRE.))`)
    const measure = this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(this.scale)}),${metre})`)
    const length = [1, 1000].includes(this.scale)
      ? metre
      : this.add(`(CONVERSION_BASED_UNIT('INCH',${measure})LENGTH_UNIT()NAMED_UNIT(*))`)
    const radian = this.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))')
    const size = this.add(`PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(${real(Math.PI / 180)}),${radian})`)
    const degree = this.add(`(CONVERSION_BASED_UNIT('DEGREE',${size})NAMED_UNIT(*)PLANE_ANGLE_UNIT())`)
    this.context = this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${degree}))REPRESENTATION_CONTEXT('',''))`
    )
  }

  product(product: Product): string {
    if (this.definitions.has(product)) return this.definitions.get(product)!
    const formation = this.add(
      `PRODUCT_DEFINITION_FORMATION('','',${this.add(`PRODUCT('1','${product.name}','',())`)})`
    )
    const definition = this.add(`PRODUCT_DEFINITION('design','',${formation},$)`)
    this.definitions.set(product, definition)
    const shape = this.add(`SHAPE_REPRESENTATION('',(${this.frame(vector(0, 0, 0), vector(0, 0, 1))}),${this.context})`)
    this.add(`SHAPE_DEFINITION_REPRESENTATION(${this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`)
    if (product.solids) {
      const solids = this.add(
        `ADVANCED_BREP_SHAPE_REPRESENTATION('',(${product.solids.map((faces) => this.solid(faces))}),${this.context})`
      )
      this.add(`SHAPE_REPRESENTATION_RELATIONSHIP('','',${shape},${solids})`)
    }
    this.shapes.set(product, shape)
    for (const component of product.components ?? []) {
      const usage = this.add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${definition},${this.product(component)},$)`)
      const frame = this.frame(vector(0, 0, 0), vector(0, 0, 1))
      const move = this.add(`ITEM_DEFINED_TRANSFORMATION('','',${frame},${frame})`)
      const placed = this.add(
        `(REPRESENTATION_RELATIONSHIP('','',${this.shapes.get(component)},${shape})` +
          `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`
      )
      this.add(
        `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${placed},${this.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`
      )
    }
    return definition
  }

  private add(text: string): string {
    return `#${this.lines.push(`#${this.lines.length + 1} = ${text};`)}`
  }

  private once(key: string, make: () => string): string {
    if (!this.known.has(key)) this.known.set(key, make())
    return this.known.get(key)!
  }

  private moved(point: Vector): Vector {
    return this.dialect.moved?.(point) ?? point
  }

  private point(point: Vector): string {
    const { x, y, z } = times(this.moved(point), 1 / this.scale)
    return this.add(`CARTESIAN_POINT('',(${[x, y, z].map(real)}))`)
  }

  private direction(direction: Vector): string {
    const { x, y, z } = minus(this.moved(direction), this.moved(vector(0, 0, 0)))
    return this.add(`DIRECTION('',(${[x, y, z].map(real)}))`)
  }

  private frame(origin: Vector, axis: Vector): string {
    return this.add(
      `AXIS2_PLACEMENT_3D('',${this.point(origin)},${this.direction(axis)},${this.direction(frameAbout(origin, axis).yAxis)})`
    )
  }

  private solid(faces: Face[]): string {
    this.known = new Map()
    return this.add(`MANIFOLD_SOLID_BREP('',${this.add(`CLOSED_SHELL('',(${faces.map((face) => this.face(face))}))`)})`)
  }

  private face(face: Face): string {
    const { reversed = false } = this.dialect
    const bounds = face.loops.map((loop) => {
      const paths = reversed ? loop.map(backwards).reverse() : loop
      return this.add(
        `FACE_BOUND('',${this.add(`EDGE_LOOP('',(${paths.map((path) => this.side(path))}))`)},${flag(!reversed)})`
      )
    })
    return this.add(
      `ADVANCED_FACE('',(${reversed ? bounds.reverse() : bounds}),${this.surface(face)},${flag(!reversed)})`
    )
  }

  private side(path: Path): string {
    const keyOfPath = (each: Path): string => keyOf(...steps(4).map(each))
    const earlier = this.known.get(keyOfPath(backwards(path)))
    const edge = earlier ?? this.once(keyOfPath(path), () => this.edge(path))
    return this.add(`ORIENTED_EDGE('',*,*,${edge},${flag(!earlier)})`)
  }

  private edge(path: Path): string {
    const { reversed = false } = this.dialect
    const ends = [path(0), path(1)].map((end) =>
      this.once(keyOf(end), () => this.add(`VERTEX_POINT('',${this.point(end)})`))
    )
    const curve = this.curve(reversed ? backwards(path) : path)
    const wrapped = reversed ? this.add(`SURFACE_CURVE('',${curve},(),.CURVE_3D.)`) : curve
    return this.add(`EDGE_CURVE('',${ends},${wrapped},${flag(!reversed)})`)
  }

  private curve(path: Path): string {
    const straight = steps(4).every((t) => gap(path(t), line(path(0), path(1))(t)) < 1e-9)
    if (straight && this.dialect.splines) {
      // Longer than its edge, so that the vertices must be found on it.
      const controls = [-0.3, 1.2].map((t) => this.point(line(path(0), path(1))(t)))
      return this.add(`B_SPLINE_CURVE_WITH_KNOTS('',1,(${controls}),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.)`)
    }
    if (straight)
      return this.add(
        `LINE('',${this.point(path(0))},${this.add(`VECTOR('',${this.direction(unit(minus(path(1), path(0))))},1.)`)})`
      )
    const { centre, axis } = circleThrough(path(0), path(1 / 3), path(2 / 3))
    const radius = gap(centre, path(0))
    const round = steps(8).every(
      (t) => Math.abs(gap(path(t), centre) - radius) + Math.abs(dot(minus(path(t), centre), axis)) < 1e-8
    )
    if (round && !this.dialect.splines)
      return this.add(`CIRCLE('',${this.frame(centre, axis)},${real(radius / this.scale)})`)
    const { controls, weights, knots } = this.quadratic(path, round ? centre : undefined)
    return this.add(
      `(BOUNDED_CURVE()B_SPLINE_CURVE(2,(${controls}),.UNSPECIFIED.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS(${knots.join()},.UNSPECIFIED.)` +
        `CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE((${weights}))REPRESENTATION_ITEM(''))`
    )
  }

  /** Exact for an arc about `centre`, else through points of the path. */
  private quadratic(path: Path, centre?: Vector): { controls: string[]; weights: string[]; knots: string[] } {
    const shares = steps(centre ? 3 : 12)
    const controls = [path(0)]
    const weights = [1]
    for (let span = 1; span < shares.length; span++) {
      const chord = line(path(shares[span - 1]), path(shares[span]))(0.5)
      const middle = path((shares[span - 1] + shares[span]) / 2)
      const weight = centre ? gap(centre, chord) / gap(centre, middle) : 1
      controls.push(plus(chord, minus(middle, chord), 1 + 1 / weight), path(shares[span]))
      weights.push(weight, 1)
    }
    const knots = [`(${shares.map((t) => (t % 1 === 0 ? 3 : 2))})`, `(${shares.map(real)})`]
    return { controls: controls.map((each) => this.point(each)), weights: weights.map(real), knots }
  }

  private surface({ loops, surface }: Face): string {
    const sign = this.dialect.reversed ? -1 : 1
    if (!surface) {
      const points = loops[0].flatMap((path) => steps(4).map(path))
      const area = points.slice(1).reduce((sum, point, at) => plus(sum, cross(points[at], point)), vector(0, 0, 0))
      if (!this.dialect.splines) return this.add(`PLANE('',${this.frame(points[0], times(area, sign / norm(area)))})`)
      const { xAxis, yAxis } = frameAbout(points[0], unit(area))
      return this.ruled(
        [-500, 500].map((y) =>
          line(plus(plus(points[0], yAxis, y), xAxis, -500), plus(plus(points[0], yAxis, y), xAxis, 500))
        )
      )
    }
    if ('ruled' in surface) return this.ruled(surface.ruled)
    const { origin, axis, radius, slope } = surface
    const size = real(radius / this.scale)
    if (slope)
      return this.add(
        `CONICAL_SURFACE('',${this.frame(origin, times(axis, Math.sign(slope)))},${size},${real((Math.atan(Math.abs(slope)) * 180) / Math.PI)})`
      )
    if (!this.dialect.splines)
      return this.add(`CYLINDRICAL_SURFACE('',${this.frame(origin, times(axis, sign))},${size})`)
    const { xAxis, yAxis } = frameAbout(origin, axis)
    const centres = [-500, 500].map((height) => plus(origin, axis, height))
    const ring =
      (centre: Vector): Path =>
      (t) =>
        plus(plus(centre, xAxis, radius * Math.cos(2 * Math.PI * t)), yAxis, radius * Math.sin(2 * Math.PI * t))
    return this.ruled(centres.map(ring), centres)
  }

  private ruled(paths: Path[], centres: Vector[] = []): string {
    const rows = paths.map((path, index) => this.quadratic(path, centres[index]))
    const [multiplicities, knots] = rows[0].knots
    return this.add(
      `(BOUNDED_SURFACE()B_SPLINE_SURFACE(1,2,(${rows.map(({ controls }) => `(${controls})`)}),.UNSPECIFIED.,.F.,.F.,.F.)` +
        `B_SPLINE_SURFACE_WITH_KNOTS((2,2),${multiplicities},(0.,1.),${knots},.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()` +
        `RATIONAL_B_SPLINE_SURFACE((${rows.map(({ weights }) => `(${weights})`)}))REPRESENTATION_ITEM('')SURFACE())`
    )
  }
}
