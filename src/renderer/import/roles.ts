import COLOUR_INDEX from 'dxf-parser/dist/AutoCadColorIndex.js'
import type { DxfOptions, LayerProfile, LayerRole } from '../../formats/dxf/reading'
import { optionsOf } from '../controls/options'

export const ROLE_OPTIONS = optionsOf<LayerRole>({
  cut: 'Cut',
  slit: 'Slit',
  mark: 'Mark',
  bend: 'Bend',
  form: 'Form',
  ignore: 'Ignore'
})

/** A profile keeps the roles of colours beside those of layers, whose names cannot hold a colon. */
const COLOUR_PREFIX = 'colour:'

export function colourKey(colour: string): string {
  return COLOUR_PREFIX + colour
}

export function optionsOfProfile(profile: LayerProfile): Pick<DxfOptions, 'layers' | 'colours'> {
  const entries = Object.entries(profile)
  const colours = entries.filter(([key]) => key.startsWith(COLOUR_PREFIX))
  return {
    layers: Object.fromEntries(entries.filter((entry) => !colours.includes(entry))),
    colours: Object.fromEntries(colours.map(([key, role]) => [key.slice(COLOUR_PREFIX.length), role]))
  }
}

/** As CSS. */
export function swatchOf(colour: string): string {
  return /^\d+$/.test(colour) ? `#${COLOUR_INDEX[Number(colour)].toString(16).padStart(6, '0')}` : colour
}
