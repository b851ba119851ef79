import { counted, quoted } from '../../phrases'
import type { DxfDocument } from '../file/document'
import type { LayerProfile, LayerRole } from '../reading'
import { Sketch } from './sketch'
import { Colours } from './colours'
import { checkExpansion } from './expansion-check'
import { namesInnerCuts } from './layer-names'
import { isCut, type Layer, Layers, roleOf } from './layers'
import { layingFlat, slopes } from './plane'
import { compose, scaling } from './transform'

interface SketchSettings {
  /** Millimetres for each unit of the file. */
  readonly scale: number
  readonly profile: LayerProfile
  readonly colours: LayerProfile
  readonly curveTolerance: number
}

const PAPER_SPACE = 67

/** Draws model space, and draws it again where a first look shows that a guess or the view was wrong. */
export function sketchOf(document: DxfDocument, settings: SketchSettings, warnings: string[]): Sketch {
  const listed = document.entities.filter((entity) => entity.number(PAPER_SPACE, 0) !== 1)
  const modelSpace = listed.length > 0 ? listed : (document.block('*Model_Space')?.entities ?? [])
  checkExpansion(document, modelSpace)
  let { profile } = settings
  const view = scaling(settings.scale, settings.scale, settings.scale)
  const tables = { block: document.block, dimensionStyles: document.dimensionStyles }
  const draw = (transform = view): Sketch =>
    new Sketch(tables, new Layers(document, profile), new Colours(settings.colours), settings.curveTolerance).add(
      modelSpace,
      transform
    )

  let sketch = draw()
  const needed = layersNeededForAnOutline(sketch.layers.used())
  if (needed.length > 0) {
    profile = { ...profile, ...Object.fromEntries(needed.map(({ name }): [string, LayerRole] => [name, 'cut'])) }
    warnings.push(`No other layer holds an outline, so these are cut in spite of their names: ${namesOf(needed)}`)
    sketch = draw()
  }
  const cuts = sketch.paths.filter((path) => isCut(path.role))
  if (cuts.some(slopes)) {
    const turn = layingFlat(cuts)
    if (turn) sketch = draw(compose(turn, view))
    warnings.push(
      turn
        ? 'The drawing lies in a tilted plane and was laid flat; check which side is up'
        : 'The drawing is not flat and was read as seen from above; check its size'
    )
  }
  warnings.push(...omissionsOf(sketch))
  return sketch
}

function doubtfulLayers(layers: readonly Layer[]): Layer[] {
  return layers.filter((layer) => layer.paths > 0 && !layer.chosen && layer.guess.doubtful)
}

/** A part can be called "frame" or "border", and its layer after it. */
function layersNeededForAnOutline(layers: readonly Layer[]): Layer[] {
  const mayHoldOutline = (layer: Layer): boolean =>
    layer.paths > 0 && isCut(roleOf(layer)) && !namesInnerCuts(layer.name)
  if (layers.some(mayHoldOutline)) return []
  const candidates = doubtfulLayers(layers).filter((layer) => !layer.dashed)
  return candidates.length === 1 ? candidates : []
}

function omissionsOf(sketch: Sketch): string[] {
  const doubtful = doubtfulLayers(sketch.layers.used())
  return [
    ...(doubtful.length > 0 ? [`Not cut, because of their names: the lines on layers ${namesOf(doubtful)}`] : []),
    ...[...sketch.unread].map(
      ([type, count]) =>
        `${counted(count, `${type} object`)} cannot be read and will not be cut; explode them in the CAD program`
    )
  ]
}

function namesOf(layers: readonly Layer[]): string {
  return layers.map(({ name }) => quoted(name)).join(', ')
}
