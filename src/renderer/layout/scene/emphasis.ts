/** Layers that pick some copies out from the rest. */
import type { Catalogue } from '../../../model/catalogue'
import type { Part } from '../../../model/part'
import type { Placement } from '../../../model/plan'
import { type Layer, perObject } from '../canvas/layers'
import type { Palette } from '../colours'
import { copiesByPart, edgeLayers } from './sheet-layers'

const WASH_ALPHA = '55'

const rimOf = perObject((part: Part) => [{ vertices: part.outline, closed: true }])

/** Copies lose their own colour, so that red is red on any part; it is darker where they overlap. */
export function faultLayers(catalogue: Catalogue, placements: readonly Placement[], palette: Palette): Layer[] {
  const groups = copiesByPart(catalogue, placements)
  const fills = [palette.dangerSoft, palette.danger + WASH_ALPHA].flatMap((colour) =>
    groups.map(([shape, poses]): Layer => ({ kind: 'fill', shape, poses, colour }))
  )
  return [...fills, ...edgeLayers(catalogue, placements, palette.danger, 1.5)]
}

/** A bold outline on a plain band, which shows against any part's colour. */
export function rimLayers(catalogue: Catalogue, placements: readonly Placement[], palette: Palette): Layer[] {
  const groups = copiesByPart(catalogue, placements)
  const rims = (colour: string, pixels: number): Layer[] =>
    groups.map(([part, poses]) => ({ kind: 'line', strokes: rimOf(part), poses, colour, pixels }))
  return [...rims(palette.panel, 5), ...rims(palette.accent, 3)]
}
