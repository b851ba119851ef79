/** All the hits of one sheet: those of its parts, the slits between them, and those that take loose scrap away. */
import { type Box, boxContains, boxCorners, boxesMeet, boxOfBoxes, boxOfPoints, growBox } from '../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../geometry/box-index'
import { anticlockwise, clockwise, encloses, flatten } from '../../geometry/contour'
import { type Point, polar } from '../../geometry/point'
import type { Polygon, Ring } from '../../geometry/polygon'
import { placeVertices } from '../../geometry/pose'
import { headingAt, pointAt, type Segment, segmentBox, segmentLength } from '../../geometry/segment'
import type { Catalogue } from '../../model/catalogue'
import { deadZonesOf, grippedEdge } from '../../model/clamps'
import { layoutMadeOf } from '../../model/cutting-rows'
import type { Side } from '../../model/part'
import type { Layout } from '../../model/plan'
import { pressOf, type PressSettings } from '../../model/press'
import { stockShape } from '../../model/stock'
import type { Hit, Tooling } from '../../model/tooling'
import { sideOf } from '../../model/tooling/outline'
import { byTurn, type Stroke } from '../../model/tooling/punch'
import { edgesOf, Rim } from '../../model/tooling/rim'
import { plainHit } from '../../model/tooling/runs'
import { areaOf, clear, piecesLeft } from '../../model/tooling/scrap'
import { stationOf, usableTools } from '../../model/tooling/turret'
import { type Operation, operationsOf, punchOf, toolingsOf } from './operation'
import { SheetMetal } from './sheet-metal'
import { type Axis, runsAlong, type Slit, slitBox, slitsOf } from './slits'
import { WireJoints } from './wire-joints'

/** Outlines and long slits are punched in bands of this depth, from the far edge towards the clamps. */
const BAND = 400
/** Nothing but its own hits comes this near to a part's joint. */
const JOINT_ROOM = 8
/** In mm². Larger scrap is left to the joints. */
const LARGEST_STUB = 2500
const CLEARING_ROUNDS = 3
const CHORD_TOLERANCE = 0.05
/** Polygons of hits that only touch are this much apart. */
const TOUCH = 0.05

export class SheetWork {
  readonly operations: Operation[]
  readonly joints: Point[]
  readonly slits: Slit[]
  private readonly press: PressSettings
  private readonly gripped: Side
  /** The axis of the gripped edge. */
  private readonly long: Axis
  private readonly blanks: Box[]
  private readonly searchBlanks: BoxSearch
  private readonly toolings: Tooling[]
  private readonly outlines: (Segment[] | undefined)[] = []
  private readonly rims: (Rim | undefined)[] = []

  constructor(
    private readonly catalogue: Catalogue,
    private readonly layout: Layout
  ) {
    const { machine } = catalogue.job
    const { placements } = layout
    this.press = pressOf(machine)
    this.gripped = grippedEdge(machine) ?? 'bottom'
    this.blanks = placements.map((placement) => catalogue.box(placement))
    this.searchBlanks = indexBoxes(this.blanks)
    this.toolings = toolingsOf(catalogue, layout)
    this.operations = this.toolings.flatMap((tooling, at) =>
      operationsOf(tooling, placements[at], at, this.turnOf(this.blanks[at]))
    )
    this.joints = this.toolings.flatMap(({ joints }, at) =>
      placeVertices(joints, { ...placements[at], mirrored: false })
    )
    this.long = this.gripped === 'bottom' || this.gripped === 'top' ? 'x' : 'y'
    this.slits = slitsOf(this.blanks, this.toolings, this.long)
    this.holdAll()
    for (const slit of this.slits) {
      const turn = slit.axis === this.long ? this.turnOf(slitBox(slit)) : -Infinity
      for (const run of runsAlong(slit, this.press.overlap)) {
        this.operations.push({ ...run, role: 'outline', stage: 'slits', turn, after: [] })
      }
    }
  }

  /** Later for each band nearer to the gripped edge. */
  private turnOf({ minX, minY, maxX, maxY }: Box): number {
    return -Math.floor({ bottom: minY, top: -maxY, left: minX, right: -maxX }[this.gripped] / BAND)
  }

  /** Joints the slits, and punches away what neighbours' hits would cut off between them. */
  private holdAll(): void {
    let outer = this.outerOperations()
    if (outer.length + this.slits.length === 0) return
    let opened = openingsOf(outer)
    const metal = this.metalWithout(opened, this.slits.map(slitBox))
    const struck = standardHits(outer).map((hit) => punchOf(hit.tool).boxOf(hit))
    const wires = new WireJoints(this.slits, struck, metal, this.press.jointWidth)
    wires.place(
      this.blanks.flatMap((blank, at) =>
        this.toolings[at].hold === 'slit' ? { blank, edges: this.outlineOf(at) } : []
      )
    )
    const spared = [
      ...wires.joints.map(({ box }) => box),
      ...this.joints.map((at) => growBox(boxOfPoints([at]), JOINT_ROOM))
    ]
    this.joints.push(...wires.joints.map(({ at }) => at))
    const hasStubs = this.slits.length > 0 && outer.length > 0
    const stubs = hasStubs ? [...this.stubsOf(opened, []), ...this.stubsOf(opened, this.slitsAlongEdges())] : []
    let scrap = piecesLeft([...stubs, ...this.looseScrap(metal)].flat(), [])
    // The hits that clear a piece may cut off a smaller one beside it.
    for (let round = 0; round < CLEARING_ROUNDS && scrap.length > 0; round++) {
      this.clearAway(scrap, outer, spared)
      outer = this.outerOperations()
      opened = openingsOf(outer)
      scrap = this.stubsOf(opened, [])
    }
  }

  private outerOperations(): Operation[] {
    return this.operations.filter(({ role }) => role === 'notch' || role === 'outline')
  }

  private metalWithout(opened: readonly Ring[], slits: readonly Box[]): SheetMetal {
    const taken = [...opened, ...slits.map((slit) => boxCorners(growBox(slit, TOUCH)))]
    return new SheetMetal(this.sheetRings(), taken, this.catalogue.job.machine.clamps)
  }

  /** The small pieces that lie loose while only these slits are made, though a later one would take them. */
  private stubsOf(opened: readonly Ring[], slits: readonly Box[]): Polygon[] {
    return this.looseScrap(this.metalWithout(opened, slits)).filter((piece) => areaOf(piece) < LARGEST_STUB)
  }

  /** The slits but for the stretches of the long ones that lie beside notches. */
  private slitsAlongEdges(): Box[] {
    const crossAndEnds = this.slits.flatMap((slit) =>
      slit.axis === this.long
        ? [
            { ...slit, to: slit.from + TOUCH },
            { ...slit, from: slit.to - TOUCH }
          ].map(slitBox)
        : slitBox(slit)
    )
    const alongEdges = this.blanks.flatMap((blank, at) => {
      const { hold, overhang } = this.toolings[at]
      return (hold === 'slit' ? this.outlineOf(at) : []).flatMap((edge) => {
        const side = sideOf(edge, blank)
        if (!side) return []
        const own = segmentBox(edge)
        const { minX, minY, maxX, maxY } = growBox(blank, overhang[side])
        return { ...own, ...{ right: { maxX }, top: { maxY }, left: { minX }, bottom: { minY } }[side] }
      })
    })
    return [...crossAndEnds, ...alongEdges]
  }

  private looseScrap(metal: SheetMetal): Polygon[] {
    const loose = [...metal.pieces.keys()].filter((piece) => !metal.isHeld(piece))
    const parts = new Set(loose.length > 0 ? this.blanks.map((_, at) => metal.pieceAt(this.pointWithin(at))) : [])
    return loose.filter((piece) => !parts.has(piece)).map((piece) => metal.pieces[piece])
  }

  /** Each piece goes before the hits round it, and by a tool that the sheet calls anyway if one fits. */
  private clearAway(scrap: readonly Polygon[], outer: readonly Operation[], spared: readonly Box[]): void {
    if (scrap.length === 0) return
    const { machine } = this.catalogue.job
    const material = layoutMadeOf(this.catalogue, this.layout)
    const called = new Set(this.operations.map(({ hits }) => hits[0].tool))
    const cutters = usableTools(machine, material)
      .filter((tool) => tool.shape !== 'special' && !tool.forming)
      .sort((a, b) => Number(called.has(b)) - Number(called.has(a)) || byTurn(a, b))
      .map(punchOf)
    const searchSpared = indexBoxes([...spared, ...machine.clamps])
    const searchOuter = indexBoxes(outer.map(({ hits }) => boxOfBoxes(hits.map((hit) => punchOf(hit.tool).boxOf(hit)))))
    for (const piece of scrap) {
      const box = boxOfPoints(piece[0])
      const near = growBox(box, this.press.overhang)
      const [placement = 0] = this.searchBlanks(growBox(near, this.press.overhang))
      const fits = (stroke: Stroke): boolean => {
        const reach = stroke.punch.boxOf(stroke)
        return boxContains(near, reach) && searchSpared(reach).length === 0 && this.mayStrike(stroke, reach)
      }
      for (const row of clear([piece], cutters, this.press.overlap, fits).rows) {
        const hits = row.map(plainHit)
        const operation: Operation = {
          hits,
          reversible: false,
          placement,
          role: 'notch',
          stage: 'openings',
          turn: 0,
          after: []
        }
        this.operations.push(operation)
        for (const other of searchOuter(near)) if (outer[other].stage === 'openings') outer[other].after.push(operation)
      }
    }
  }

  private mayStrike(stroke: Stroke, reach: Box): boolean {
    const { machine } = this.catalogue.job
    const station = stationOf(machine, stroke.tool)
    const centre = boxOfPoints([stroke])
    if (station && deadZonesOf(machine, station).some((zone) => boxesMeet(zone, centre))) return false
    return this.searchBlanks(reach).every((at) => {
      const rim = (this.rims[at] ??= new Rim(this.outlineOf(at), () => false))
      return rim.spares(stroke, reach) && !encloses(rim.edges, stroke)
    })
  }

  private outlineOf(at: number): Segment[] {
    const pose = this.layout.placements[at]
    return (this.outlines[at] ??= edgesOf(anticlockwise(placeVertices(this.catalogue.part(pose.part).outline, pose))))
  }

  /** Just under the middle of the longest edge. */
  private pointWithin(at: number): Point {
    const edge = this.outlineOf(at).reduce((a, b) => (segmentLength(b) > segmentLength(a) ? b : a))
    return polar(pointAt(edge, 0.5), headingAt(edge, 0.5) + Math.PI / 2, 0.2)
  }

  private sheetRings(): Ring[] {
    const { outline, holes } = stockShape(
      this.catalogue.stock(this.layout.stock),
      this.catalogue.usedLength(this.layout)
    )
    return [anticlockwise(outline), ...holes.map(clockwise)].map((contour) => flatten(contour, CHORD_TOLERANCE))
  }
}

function standardHits(operations: readonly Operation[]): Hit[] {
  return operations.flatMap(({ hits }) => hits.filter(({ tool }) => tool.shape !== 'special'))
}

function openingsOf(operations: readonly Operation[]): Ring[] {
  const polygons = standardHits(operations).map((hit) => punchOf(hit.tool).polygonOf(hit))
  return piecesLeft(polygons, []).flat()
}
