import { type Box, boxArea, moveBox } from '../geometry/box'
import { contourBox } from '../geometry/contour'
import { placeVertices } from '../geometry/pose'
import { netArea } from '../geometry/shape'
import { byId, type Job } from './job'
import type { Part } from './part'
import { type PartRules, rulesOf } from './part-rules'
import type { Layout, Placement } from './plan'
import type { Stock } from './stock'

interface PartEntry {
  readonly part: Part
  readonly rules: PartRules
  /** What one copy takes from the stock: its blank when punching, its net area otherwise. */
  readonly area: number
  readonly turnedBoxes: Map<string, Box>
}

/** Free rotation never asks for one angle twice, so the boxes kept per part are capped. */
const MAX_TURNED_BOXES = 256

/** Looks up a job's parts and stock by id, and remembers what follows from them. The job must not change meanwhile. */
export class Catalogue {
  private readonly parts: Map<string, Part>
  private readonly stocks: Map<string, Stock>
  private readonly entries = new Map<string, PartEntry>()

  constructor(readonly job: Job) {
    this.parts = byId(job.parts)
    this.stocks = byId(job.stock)
  }

  hasPart(id: string): boolean {
    return this.parts.has(id)
  }

  hasStock(id: string): boolean {
    return this.stocks.has(id)
  }

  part(id: string): Part {
    return this.entry(id).part
  }

  rules(id: string): PartRules {
    return this.entry(id).rules
  }

  area(id: string): number {
    return this.entry(id).area
  }

  stock(id: string): Stock {
    const stock = this.stocks.get(id)
    if (!stock) throw new Error(`the job has no stock "${id}"`)
    return stock
  }

  /** Around the placed outline, in sheet coordinates. On a punch-shear this is the blank. */
  box({ part: id, x, y, rotation, mirrored = false }: Omit<Placement, 'optional'>): Box {
    const { part, turnedBoxes } = this.entry(id)
    const key = `${rotation} ${mirrored}`
    let box = turnedBoxes.get(key)
    if (!box) {
      if (turnedBoxes.size >= MAX_TURNED_BOXES) turnedBoxes.clear()
      box = contourBox(placeVertices(part.outline, { x: 0, y: 0, rotation, mirrored }))
      turnedBoxes.set(key, box)
    }
    return moveBox(box, x, y)
  }

  /** How far along x the layout reaches, with the edge gap after its last part. */
  usedLength(layout: Layout): number {
    return layout.placements.reduce((end, placement) => Math.max(end, this.box(placement).maxX), 0) + this.job.edgeGap
  }

  private entry(id: string): PartEntry {
    let entry = this.entries.get(id)
    if (!entry) {
      const part = this.parts.get(id)
      if (!part) throw new Error(`the job has no part "${id}"`)
      const { machine } = this.job
      const area = machine.process === 'punch' ? boxArea(contourBox(part.outline)) : netArea(part)
      entry = { part, rules: rulesOf(part, machine), area, turnedBoxes: new Map() }
      this.entries.set(id, entry)
    }
    return entry
  }
}
