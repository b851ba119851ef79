import { z } from 'zod'

export const METALS = ['steel', 'galvanised', 'stainless', 'aluminium', 'brass', 'copper', 'titanium', 'other'] as const
/** What decides a material's feed, gauges and density unless more is known. */
export type Metal = (typeof METALS)[number]

export const METAL_NAMES: Readonly<Record<Metal, string>> = {
  steel: 'Steel',
  galvanised: 'Galvanised steel',
  stainless: 'Stainless steel',
  aluminium: 'Aluminium',
  brass: 'Brass',
  copper: 'Copper',
  titanium: 'Titanium',
  other: 'Other'
}

/** In kg/m³. What is not known is weighed as steel. */
export const METAL_DENSITIES: Readonly<Record<Metal, number>> = {
  steel: 7850,
  galvanised: 7850,
  stainless: 7900,
  aluminium: 2700,
  brass: 8500,
  copper: 8960,
  titanium: 4500,
  other: 7850
}

/** Above that of any metal. */
export const MAX_DENSITY = 30_000

export const materialSchema = z.object({
  name: z.string().trim().min(1),
  metal: z.enum(METALS),
  /** In kg/m³. Left out, the metal's. */
  density: z.number().positive().max(MAX_DENSITY).optional(),
  /** Other names of the very same sheet. */
  aliases: z.array(z.string()).default([])
})

export type Material = z.output<typeof materialSchema>

/** What a part or a sheet is made of. */
export interface MadeOf {
  readonly material?: string
  readonly thickness?: number
}
