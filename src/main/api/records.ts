/** What the library keeps, as the window sees it. */
import { z } from 'zod'
import { LAYER_ROLES } from '../../formats/dxf/reading'
import { gapSchema, idSchema } from '../../model/fields'
import { machineSchema } from '../../model/machine'
import { materialSchema } from '../../model/materials'
import { type Part, partSchema } from '../../model/part'
import { coilStockSchema, type SheetStock, sheetStockSchema } from '../../model/stock'

/** Left out when a record is saved, it makes a new one. */
const id = idSchema.optional()

export const libraryStockSchema = z.discriminatedUnion('kind', [
  sheetStockSchema.extend({ id }),
  coilStockSchema.extend({ id, length: gapSchema.optional() })
])
export const libraryMachineSchema = z.object({ id, machine: machineSchema })
export const libraryMaterialSchema = materialSchema.extend({ id })
export const libraryKitSchema = z.object({
  id,
  name: z.string().trim().min(1),
  /** In the order in which the parts come off. `part` is a library part's id. */
  lines: z.array(z.object({ part: idSchema, quantity: z.int().positive() }))
})
export const layerProfileSchema = z.object({
  name: z.string().trim().min(1),
  layers: z.record(z.string(), z.enum(LAYER_ROLES))
})
/** Its `quantity` is what is still to be released, and `job` names the job that has taken it up. */
export const demandLineSchema = partSchema.extend({ job: z.string().optional() })
/** The window decides what these are; the library only keeps them. */
export const preferencesSchema = z.record(z.string(), z.json())

type Saved<Schema extends z.ZodType> = z.output<Schema> & { id: string }

/**
 * A `Stock` whose `libraryId` is its own id, ready to go into a job. A sheet's `quantity` and a coil's `length` (mm)
 * are what is left; without them the supply is not counted.
 */
export type LibraryStock = Saved<typeof libraryStockSchema>
export type LibraryMachine = Saved<typeof libraryMachineSchema>
export type LibraryMaterial = Saved<typeof libraryMaterialSchema>
export type LibraryKit = Saved<typeof libraryKitSchema>
/** A `Part` whose `demandId` is its own id, ready to go into a job. */
export type DemandLine = z.output<typeof demandLineSchema>
export type NamedLayerProfile = z.output<typeof layerProfileSchema>
export type Preferences = Record<string, unknown>

export interface PartSummary {
  readonly id: string
  readonly name: string
  readonly material?: string
  readonly thickness?: number
  readonly tags: readonly string[]
  /** From 1. It rises when the part is saved again with another drawing. */
  readonly revision: number
  /** Milliseconds since the epoch, as are all times here. */
  readonly savedAt: number
  readonly width: number
  readonly height: number
  readonly area: number
  /** SVG path data for `viewBox="0 0 100 100"` and `fill-rule="evenodd"`. */
  readonly thumbnail: string
}

export interface PartPage {
  /** How many parts match, on all pages. */
  readonly total: number
  readonly parts: readonly PartSummary[]
}

/** The values in use, for filters. */
export interface PartFacets {
  readonly tags: readonly string[]
  readonly materials: readonly string[]
  readonly thicknesses: readonly number[]
}

export interface SavedPart {
  readonly id: string
  readonly revision: number
  /** A part that holds a `superseded` revision changes nothing in the library. */
  readonly outcome: 'added' | 'revised' | 'kept' | 'superseded'
}

export interface PartRevision {
  readonly revision: number
  readonly savedAt: number
  readonly part: Part
}

export interface NewerRevision {
  /** The id of the part that was asked about. */
  readonly part: string
  /** The revision that it holds. */
  readonly held: number
  /** As `getParts` gives it. */
  readonly latest: Part
}

export interface StockTake {
  /** The library stock. */
  readonly id: string
  readonly name: string
  readonly unit: 'sheets' | 'mm'
  readonly amount: number
  /** What the library held before; left out when the supply is not counted. */
  readonly available?: number
}

export interface ReleasePreview {
  readonly takes: readonly StockTake[]
  /** Stock that the plan uses and that did not come from the library, so that nothing is taken for it. */
  readonly untracked: readonly string[]
  readonly remnants: readonly SheetStock[]
  /** Why it cannot be released. Empty when it can. */
  readonly obstacles: readonly string[]
  /** What the planner should know first. */
  readonly cautions: readonly string[]
  /** When this same plan was last released, if it was and does not say so itself. */
  readonly releasedBefore?: number
  /** The ids of all such releases, the newest first. */
  readonly unrecorded?: readonly string[]
}

export interface ReleaseSheet {
  /** An index into the plan's layouts, as they were. */
  readonly layout: number
  readonly cutAt?: number
  readonly undone?: boolean
}

/** When only some of its sheets are undone, `takes` and `remnants` are those of the others. */
export interface Release extends Pick<ReleasePreview, 'takes' | 'remnants'> {
  readonly id: string
  readonly jobName: string
  readonly releasedAt: number
  readonly undoneAt?: number
  /** Left out in a release of library version 1. */
  readonly sheets?: readonly ReleaseSheet[]
}
