/** Tools every feature of a part, and says of those that it cannot what they lack. */
import { type Contour, segmentsOf, type Vertex } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { placePoint, placeVertices, type Pose } from '../../geometry/pose'
import { distanceToSegment, pointAt, type Segment } from '../../geometry/segment'
import type { Machine } from '../machine'
import type { Part } from '../part'
import { isShaped } from './face'
import { toolHole, type Worked } from './hole'
import { type TooledOutline, toolOutline } from './outline'
import { plainHit } from './runs'
import { singleHit, toolFor } from './single-hit'
import { type Toolbox, toolboxOf } from './toolbox'
import { type Feature, type Hit, hitsOf, type Lack, type LoadedTool, type Tooling } from './tooling'
import { loadedTools, objectionTo, usableTools } from './turret'

export type Lie = Pick<Pose, 'rotation' | 'mirrored'>

/** A choice of tool belongs to the feature that passes this near to its point. */
const CHOICE_REACH = 0.05
/** The largest tool that a thick turret takes. */
const LARGEST_WANTED = 114.3

type Shape = Pick<Feature, 'kind' | 'vertices' | 'closed'>

export class PartTooler {
  private readonly toolbox: Toolbox
  private readonly mirror: Pose
  private readonly preferred: Set<string>
  /** By shape and chosen tool, about the hole's first vertex. */
  private readonly holes = new Map<string, Pick<Feature, 'runs' | 'lack'>>()

  constructor(
    private readonly part: Part,
    private readonly machine: Machine,
    private readonly lie: Lie
  ) {
    const wishes = (part.tooling ?? []).flatMap(({ tool, at }) => (at ? [] : tool))
    this.preferred = new Set([...wishes, ...Object.values(part.tools)])
    this.mirror = { x: 0, y: 0, rotation: 0, mirrored: lie.mirrored }
    this.toolbox = this.toolboxWith([])
  }

  tooling(): Tooling {
    const { part, machine, mirror } = this
    const outline = placeVertices(part.outline, mirror)
    const tooled = (toolbox: Toolbox): TooledOutline =>
      toolOutline(outline, toolbox, machine.separation ?? 'shear', (edges) => this.chosenAlong(edges))
    const { features, ...rest } = tooled(this.toolbox)
    let withAll: readonly (Shape & Worked)[] | undefined
    const rim = features.map(({ unmade, ...feature }): Feature => {
      const retry = (toolbox: Toolbox): Worked | undefined => {
        withAll ??= tooled(toolbox).features
        return withAll.find(({ vertices, closed }) => passesBy(segmentsOf(vertices, closed), feature.at))
      }
      return { ...feature, ...this.judged(feature, { runs: feature.runs, unmade }, feature.chosen, retry) }
    })
    const holes = part.holes.map((hole) => this.hole(placeVertices(hole, mirror)))
    return { ...rest, features: [...holes, ...rim, ...this.marks()] }
  }

  /** Whether the tooling of another rotation serves this one, and no turned tool would do better. */
  canReuse({ features, slitters }: Tooling): boolean {
    const { cutters, press, preferred } = this.toolbox
    const punches = new Map(cutters.map((punch) => [punch.tool, punch]))
    const turned = this.toolbox.punches.filter(
      ({ angles, length, width }) => angles && (length !== width || length === 0)
    )
    const gainsSingleHit = (feature: Feature): boolean =>
      feature.kind === 'hole' &&
      hitsOf(feature).length > 1 &&
      !!singleHit(feature.vertices, turned, press.tolerance, preferred)
    return (
      slitters.every((tool) => !turned.some((punch) => punch.tool === tool)) &&
      features.every(
        (feature) =>
          !(feature.lack && turned.length > 0 && this.lie.rotation % 180 !== 0) &&
          feature.kind !== 'form' &&
          hitsOf(feature).every(({ tool, angle }) => punches.get(tool)?.angleAlong(angle) !== undefined) &&
          !gainsSingleHit(feature)
      )
    )
  }

  private hole(vertices: Contour): Feature {
    const { x, y } = vertices[0]
    const shape = {
      kind: 'hole',
      vertices: placeVertices(vertices, { x: -x, y: -y, rotation: 0 }),
      closed: true
    } as const
    const edges = segmentsOf(vertices)
    const chosen = this.chosenAlong(edges)
    const digits = shape.vertices.map((vertex) =>
      [1e3 * vertex.x, 1e3 * vertex.y, 1e5 * (vertex.bulge ?? 0)].map(Math.round)
    )
    const key = `${digits.join()} ${chosen}`
    let known = this.holes.get(key)
    if (!known) {
      const worked = (toolbox: Toolbox): Worked => toolHole(shape.vertices, toolbox, chosen)
      known = this.judged(shape, worked(this.toolbox), chosen, worked)
      this.holes.set(key, known)
    }
    const runs = known.runs.map((run) => ({
      ...run,
      hits: run.hits.map((hit) => ({ ...hit, x: hit.x + x, y: hit.y + y }))
    }))
    const paths = known.lack?.paths.map((path) => placeVertices(path, { x, y, rotation: 0 })) ?? []
    return {
      ...shape,
      vertices,
      at: pointAt(edges[0], 0.5),
      chosen,
      runs,
      lack: known.lack && { ...known.lack, paths }
    }
  }

  /** A form takes a forming tool of its shape. A slit has no width, so no punch makes it. */
  private marks(): Feature[] {
    return this.part.marks.flatMap((mark): Feature | [] => {
      if (mark.kind !== 'form' && mark.kind !== 'slit') return []
      const shape = { kind: mark.kind, vertices: placeVertices(mark.vertices, this.mirror), closed: mark.closed }
      const edges = segmentsOf(shape.vertices, mark.closed)
      const chosen = this.chosenAlong(edges)
      const forming = (mark.direction === 'down') === (this.lie.mirrored ?? false) ? 'up' : 'down'
      const worked = ({ formers, press, preferred }: Toolbox): Worked => {
        const apt = formers.filter(({ tool }) => tool.forming === forming && (chosen ?? tool.id) === tool.id)
        const hit = mark.kind === 'form' ? singleHit(shape.vertices, apt, press.tolerance, preferred) : undefined
        if (hit && opensAsDrawn(hit)) return { runs: [{ hits: [plainHit(hit)], reversible: true }], unmade: [] }
        return { runs: [], unmade: [mark.closed ? [...shape.vertices, shape.vertices[0]] : shape.vertices] }
      }
      const { runs, lack } = this.judged(shape, worked(this.toolbox), chosen, worked)
      const wanted = lack && mark.kind === 'form' ? { ...lack, wanted: { ...lack.wanted, forming } as const } : lack
      return { ...shape, at: pointAt(edges[0], 0.5), chosen, runs, lack: wanted }
    })
  }

  /** `retry` works the feature with other tools, to find one that would make it. */
  private judged(
    shape: Shape,
    { runs, unmade }: Worked,
    chosen: string | undefined,
    retry: (toolbox: Toolbox) => Worked | undefined
  ): Pick<Feature, 'runs' | 'lack'> {
    const { machine, part } = this
    const ignoresChoice = chosen !== undefined && !runs.some(({ hits }) => hits[0].tool.id === chosen)
    if (unmade.length === 0 && !ignoresChoice) return { runs }
    const wanted = wantedFor(shape, unmade, this.toolbox.press.tolerance)
    if (ignoresChoice && (unmade.length === 0 || shape.kind === 'form')) {
      const paths = [shape.closed ? [...shape.vertices, shape.vertices[0]] : shape.vertices]
      const tool = machine.tools.find(({ id }) => id === chosen)
      return { runs: [], lack: { paths, cause: 'chosen-tool', tool, wanted } }
    }
    const usable = new Set([...this.toolbox.punches, ...this.toolbox.formers].map(({ tool }) => tool))
    const loaded = loadedTools(machine)
    const others = machine.tools.filter(isShaped).flatMap((tool) => {
      const mounted = loaded.find((each) => each === tool)
      return mounted ? (usable.has(mounted) ? [] : mounted) : { ...tool, station: 0, autoIndex: true }
    })
    const again = others.length > 0 ? retry(this.toolboxWith(others)) : undefined
    const helper = again && hitsOf(again).find(({ tool }) => !usable.has(tool))?.tool
    const cause = (helper && objectionTo(helper, machine, part)) ?? 'no-tool'
    return { runs: [], lack: { paths: unmade, cause, tool: machine.tools.find(({ id }) => id === helper?.id), wanted } }
  }

  private toolboxWith(others: readonly LoadedTool[]): Toolbox {
    const { machine, part } = this
    return toolboxOf(machine, [...usableTools(machine, part), ...others], this.lie.rotation, this.preferred)
  }

  private chosenAlong(edges: readonly Segment[]): string | undefined {
    return this.part.tooling?.findLast(({ at }) => at && passesBy(edges, placePoint(at, this.mirror)))?.tool
  }
}

/** A plain shape does not show which way a form opens, so of the angles that look alike only the first is taken. */
function opensAsDrawn({ tool, angle }: Hit): boolean {
  return tool.shape === 'round' || tool.shape === 'special' || angle < (tool.shape === 'square' ? 90 : 180)
}

export function passesBy(edges: readonly Segment[], point: Point): boolean {
  return edges.some((edge) => distanceToSegment(edge, point) <= CHOICE_REACH)
}

/** For a small closed feature a tool of its shape; else a round one for a hollow arc, or a special one. */
function wantedFor(shape: Shape, unmade: readonly (readonly Vertex[])[], tolerance: number): Lack['wanted'] {
  if (shape.kind === 'slit') return { shape: 'special' }
  const whole = shape.kind === 'hole' || shape.kind === 'form' ? toolFor(shape.vertices, tolerance) : undefined
  if (whole && (shape.kind === 'form' || (whole.length ?? 0) <= LARGEST_WANTED)) return whole
  const hollows = unmade
    .flatMap((path) => segmentsOf(path, false))
    .flatMap((edge) => (edge.kind === 'arc' && edge.sweepRadians < 0 ? edge.radius : []))
  return hollows.length === unmade.length && hollows.length > 0
    ? { shape: 'round', length: 2 * Math.min(...hollows) }
    : { shape: 'special' }
}
