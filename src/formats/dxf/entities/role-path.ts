import type { Vertex } from '../../../geometry/contour'
import { pack, type PackedVertices, unpack } from '../packed-vertices'
import type { Direction } from './bend-direction'
import type { PathRole } from './layers'
import type { Path } from './paths'

/** Nearly every path lies at z = 0, and need not keep points to say so. */
const ON_THE_GROUND: Path['spanning'] = []

/** A path of the sketch, with what it is for. */
export class RolePath implements Path {
  readonly closed: boolean
  readonly spanning: Path['spanning']
  private readonly packed: PackedVertices

  constructor(
    { vertices, closed, spanning }: Path,
    readonly role: Exclude<PathRole, 'ignore'>,
    readonly dashed: boolean,
    /** Of a bend or a form. */
    readonly direction?: Direction
  ) {
    this.packed = pack(vertices)
    this.closed = closed
    this.spanning = spanning.some(({ z }) => z !== 0) ? spanning : ON_THE_GROUND
  }

  get vertices(): readonly Vertex[] {
    return unpack(this.packed)
  }
}
