import { DEFAULT_COLOUR } from '../colour-names'
import type { DxfDocument } from '../file/document'
import type { Entity } from '../file/entity'
import type { DxfLayer, LayerProfile, LayerRole } from '../reading'
import { type Direction, directionByName } from './bend-direction'
import { colourOf } from './colours'
import { guessByName, type NameGuess } from './layer-names'

export interface Layer {
  readonly name: string
  readonly guess: NameGuess
  /** By the profile. */
  readonly chosen: LayerRole | undefined
  readonly dashed: boolean
  readonly colour: string
  readonly direction: Direction | undefined
  /** Frozen or switched off. */
  readonly hidden: boolean
  /** Freezing hides all of an inserted block; switching off hides only what the block has on layer 0. */
  readonly frozen: boolean
  entities: number
  /** The entities that could be cut. */
  paths: number
}

/** What an entity takes from the INSERT that it stands in. */
export interface Style {
  readonly layer: Layer
  readonly dashed: boolean
  readonly colour: string
}

/** A dashed line on no bend layer may be a bend line, or a centre line or hidden edge. Its position tells. */
export type PathRole = LayerRole | 'dashed'

const FROZEN = 1
const DASHED_NAME = /dash|hidden|cent(er|re)|phantom|dot|divide|chain|^acad_iso(?!01)|strich|verdeckt|mitte/i

const BY_LINETYPE: NameGuess = { role: 'bend', reason: 'dashed linetype' }

export function roleOf(layer: Layer): LayerRole {
  return layer.chosen ?? layer.guess.role
}

export function isCut(role: PathRole): role is 'cut' | 'slit' {
  return role === 'cut' || role === 'slit'
}

export function pathRoleOf({ layer, dashed }: Style): PathRole {
  if (!layer.chosen && layer.guess === BY_LINETYPE) return dashed ? 'dashed' : 'cut'
  const role = roleOf(layer)
  return isCut(role) && dashed && !layer.dashed ? 'dashed' : role
}

/** The file's layers and linetypes, whose names match in any case. */
export class Layers {
  private readonly byKey = new Map<string, Layer>()
  private readonly records: Map<string, Entity>
  private readonly gapped: Set<string>
  private readonly profile: Map<string, LayerRole>

  constructor(document: DxfDocument, profile: LayerProfile) {
    const keyOf = (record: Entity): string => record.text(2).toUpperCase()
    this.records = new Map(document.layers.map((record) => [keyOf(record), record]))
    this.gapped = new Set(document.linetypes.filter((type) => type.numbers(49).some((dash) => dash < 0)).map(keyOf))
    this.profile = new Map(Object.entries(profile).map(([name, role]) => [name.toUpperCase(), role]))
  }

  /** Inside a block, layer 0 stands for the layer of the INSERT, and BYBLOCK for its linetype or colour. */
  styleOf(entity: Entity, insert: Style | undefined): Style {
    const name = entity.text(8) || '0'
    const layer = name === '0' && insert ? insert.layer : this.named(name)
    const linetype = entity.text(6).toUpperCase()
    const colour = colourOf(entity, layer.colour, insert?.colour)
    if (linetype === '' || linetype === 'BYLAYER') return { layer, colour, dashed: layer.dashed }
    return { layer, colour, dashed: linetype === 'BYBLOCK' ? (insert?.dashed ?? false) : this.isDashed(linetype) }
  }

  used(): Layer[] {
    return [...this.byKey.values()].filter((layer) => layer.entities > 0)
  }

  describe(): DxfLayer[] {
    return this.used().map((layer) => {
      const { name, guess, entities } = layer
      return { name, role: roleOf(layer), guess: guess.role, reason: guess.reason, entities }
    })
  }

  private named(name: string): Layer {
    const key = name.toUpperCase()
    let layer = this.byKey.get(key)
    if (!layer) {
      const record = this.records.get(key)
      const dashed = this.isDashed(record?.text(6).toUpperCase() ?? '')
      const frozen = record?.flag(FROZEN) ?? false
      const off = (record?.number(62, 0) ?? 0) < 0
      const guess = guessFor(name, dashed, frozen, off)
      const colour = record ? colourOf(record, DEFAULT_COLOUR) : DEFAULT_COLOUR
      const direction = directionByName(name)
      layer = {
        name,
        guess,
        chosen: this.profile.get(key),
        dashed,
        colour,
        direction,
        hidden: frozen || off,
        frozen,
        entities: 0,
        paths: 0
      }
      this.byKey.set(key, layer)
    }
    return layer
  }

  /** Many files name a standard linetype without defining it. */
  private isDashed(linetype: string): boolean {
    return this.gapped.has(linetype) || DASHED_NAME.test(linetype)
  }
}

function guessFor(name: string, dashed: boolean, frozen: boolean, off: boolean): NameGuess {
  if (frozen || off) return { role: 'ignore', reason: frozen ? 'frozen' : 'switched off' }
  const guess = guessByName(name) ?? { role: 'cut', reason: 'solid lines' }
  return guess.role === 'cut' && dashed ? BY_LINETYPE : guess
}
