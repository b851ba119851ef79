import { type Box, boxOfBoxes, boxOfPoints } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import { quoted } from '../../phrases'
import type { DxfDocument } from '../file/document'
import type { Entity } from '../file/entity'
import { LIMITS } from '../limits'

import { Refusal } from '../refusal'
import type { Colours } from './colours'
import { type Dimension, dimensionOf } from './dimensions'
import { arrayOf } from './expansion-check'
import { isCut, type Layers, pathRoleOf, roleOf, type Style } from './layers'
import { type Lettering, letteringOf, TEXT_TYPES } from './lettering'
import { entitySpace, pathReaderFor } from './paths'
import { RolePath } from './role-path'
import { compose, moving, scaling, times, type Transform, turning } from './transform'

interface Ignored {
  readonly entity: Entity
  readonly transform: Transform
  readonly style: Style
}

/** Never part of a cut, so they are left out without a word. */
const ANNOTATION =
  /^(.*DIMENSION|.*LEADER|.*UNDERLAY|HATCH|MPOLYGON|SOLID|TRACE|POINT|XLINE|RAY|ATTDEF|RTEXT|TOLERANCE|ACAD_TABLE|VIEWPORT|IMAGE|WIPEOUT|OLE2?FRAME|LIGHT)$/

/** SolidWorks draws centre marks, notes and tables as blocks of solid lines, often on the part's own layer. */
const ANNOTATION_BLOCK = /^(SW_(CENTERMARK|NOTE|TABLE|SFSYMBOL|DATUM|GTOL|WELD)|\*D\d)/i

const PLAIN_LINES = new Set(['LINE', 'ARC', 'LWPOLYLINE', 'POLYLINE'])

/** Model space with its blocks expanded, flat and in millimetres. */
export class Sketch {
  readonly paths: RolePath[] = []
  readonly lettering: Lettering[] = []
  /** Text on ignored layers, which still helps to recognise a title block. */
  readonly notes: Lettering[] = []
  /** Entities on cut layers that cannot be read, counted by type. */
  readonly unread = new Map<string, number>()
  /** Arcs that end at the angle where they start, which some programs write for a full circle. */
  readonly emptyArcs: Point[] = []
  readonly dimensions: Dimension[] = []
  /** Of the vertices that are cut. */
  extent: Box | undefined
  private readonly ignored: Ignored[] = []
  private segments = 0

  constructor(
    private readonly tables: Pick<DxfDocument, 'block' | 'dimensionStyles'>,
    readonly layers: Layers,
    readonly colours: Colours,
    private readonly curveTolerance: number
  ) {}

  add(entities: readonly Entity[], transform: Transform, insert?: Style): this {
    for (const entity of entities) {
      if (entity.number(60, 0) === 1) continue
      const style = this.layers.styleOf(entity, insert)
      if (entity.type === 'INSERT') this.addBlock(entity, transform, style)
      else {
        style.layer.entities++
        if (entity.type === 'DIMENSION') this.addDimension(entity, transform)
        else if (!TEXT_TYPES.has(entity.type)) this.addPath(entity, transform, style)
        else {
          const list = roleOf(style.layer) === 'ignore' ? this.notes : this.lettering
          const lines = letteringOf(entity, transform)
          this.count(lines.length)
          for (const line of lines) list.push(line)
        }
      }
    }
    return this
  }

  /** The lines on the visible layers that are ignored. They are read only when wanted, and a faulty one is skipped. */
  ignoredPaths(onLayer: (name: string) => boolean = () => true): Pick<RolePath, 'vertices' | 'closed' | 'dashed'>[] {
    const layers = new Set(this.layers.used().filter(({ name }) => onLayer(name)))
    const paths = []
    let vertices = 0
    for (const { entity, transform, style } of this.ignored) {
      try {
        const path = layers.has(style.layer) && pathReaderFor(entity)?.(entity, transform, this.curveTolerance)
        if (path) paths.push({ ...path, dashed: style.dashed })
        vertices += path ? path.vertices.length : 0
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
      }
      if (vertices > LIMITS.ignoredSegments) break
    }
    return paths
  }

  private addDimension(entity: Entity, transform: Transform): void {
    const dimension = dimensionOf(entity, this.tables.dimensionStyles, transform)
    if (dimension) this.dimensions.push(dimension)
  }

  private addPath(entity: Entity, transform: Transform, style: Style): void {
    const byLayer = pathRoleOf(style)
    const role = isCut(byLayer) ? (this.colours.roleOf(style.colour) ?? byLayer) : byLayer
    const read = pathReaderFor(entity)
    if (read) style.layer.paths++
    if (read && isCut(byLayer)) this.colours.count(style.colour)
    if (byLayer === 'ignore' && !style.layer.hidden && PLAIN_LINES.has(entity.type)) {
      this.ignored.push({ entity, transform, style })
    }
    if (role === 'ignore') return
    if (read) {
      const path = read(entity, transform, this.curveTolerance)
      this.count(path.vertices.length)
      if (isCut(role)) this.extend(path.vertices)
      if (isCut(role) && entity.type === 'ARC' && entity.number(50) === entity.number(51)) {
        this.emptyArcs.push(path.vertices[0])
      }
      const direction = isCut(role) || role === 'mark' ? undefined : style.layer.direction
      this.paths.push(new RolePath(path, role, style.dashed, direction))
    } else if (isCut(role) && !ANNOTATION.test(entity.type)) {
      const type = entity.type === 'POLYLINE' ? 'mesh' : entity.type
      this.unread.set(type, (this.unread.get(type) ?? 0) + 1)
    }
  }

  private extend(points: readonly Point[]): void {
    if (points.length === 0) return
    const box = boxOfPoints(points)
    this.extent = this.extent ? boxOfBoxes([this.extent, box]) : box
  }

  private count(segments: number): void {
    this.segments += segments
    if (this.segments > LIMITS.segments)
      throw new Refusal(`the drawing holds more than ${LIMITS.segments} lines and arcs`)
  }

  private addBlock(insert: Entity, transform: Transform, style: Style): void {
    const name = insert.text(2)
    const { layer } = style
    const block = this.tables.block(name)
    const absent = !block || (block.external && block.entities.length === 0)
    if (roleOf(layer) === 'ignore' && (layer.frozen || absent)) return void layer.entities++
    if (ANNOTATION_BLOCK.test(name)) return
    if (absent) {
      layer.entities++
      throw insert.refusal(`needs the block ${quoted(name)}, which is not in this file`)
    }
    const grid = compose(entitySpace(insert, transform), turning(insert.number(50, 0), insert.optionalPoint(10)))
    const scale = scaling(insert.number(41, 1) || 1, insert.number(42, 1) || 1, insert.number(43, 1) || 1)
    const content = compose(scale, moving(times(block.base, -1)))
    const { columns, rows } = arrayOf(insert)
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        // The array turns with the block, but its pitch is not scaled.
        const cell = moving({ x: column * insert.number(44, 0), y: row * insert.number(45, 0), z: 0 })
        this.add(block.entities, compose(compose(grid, cell), content), style)
      }
    }
  }
}
