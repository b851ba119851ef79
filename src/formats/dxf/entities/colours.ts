import { colourNamed, DEFAULT_COLOUR } from '../colour-names'
import type { Entity } from '../file/entity'
import type { DxfColour, LayerProfile, LayerRole } from '../reading'

const INDEX = 62
const TRUE_COLOUR = 420
const BY_BLOCK = 0
const BY_LAYER = 256

/** A layer that is switched off has the negative of its index. */
export function colourOf(entity: Entity, ofLayer: string, ofInsert = DEFAULT_COLOUR): string {
  if (entity.has(TRUE_COLOUR)) {
    return colourNamed(`#${(entity.number(TRUE_COLOUR) & 0xffffff).toString(16).padStart(6, '0')}`) ?? ofLayer
  }
  const index = Math.abs(entity.number(INDEX, BY_LAYER))
  if (index === BY_LAYER) return ofLayer
  return index === BY_BLOCK ? ofInsert : (colourNamed(String(index)) ?? ofLayer)
}

/** The colours of the lines on the cut layers. No colour has a meaning until the planner gives it one. */
export class Colours {
  private readonly roles: Map<string | undefined, LayerRole>
  private readonly counts = new Map<string, number>()

  constructor(profile: LayerProfile) {
    this.roles = new Map(Object.entries(profile).map(([name, role]) => [colourNamed(name), role]))
  }

  count(colour: string): void {
    this.counts.set(colour, (this.counts.get(colour) ?? 0) + 1)
  }

  roleOf(colour: string): LayerRole | undefined {
    return this.roles.get(colour)
  }

  describe(): DxfColour[] {
    return [...this.counts].map(([name, entities]) => ({ name, role: this.roleOf(name) ?? 'cut', entities }))
  }
}
