import { computed, type ComputedRef } from 'vue'
import { boxCorners, boxHeight } from '../../../geometry/box'
import { contourBox } from '../../../geometry/contour'
import type { Point } from '../../../geometry/point'
import { catalogueFor } from '../../../model/cutting-rows'
import type { Part } from '../../../model/part'
import type { Placement } from '../../../model/plan'
import type { MeshChoice } from '../../../solver/method'
import { IN_PLACE, type Layer } from '../canvas/layers'
import type { Overlay, Pen } from '../canvas/pen'
import { palette, partColour } from '../colours'
import type { Editor } from '../editing/use-editor'
import type { MeasureTool } from '../editing/use-measure-tool'
import { type SelectTool, turnHandle } from '../editing/use-select-tool'
import { colourBy, viewOptions } from '../view-options'
import * as annotate from './annotations'
import { commonCuts, sharesCuts } from '../../../model/common-cuts'
import { faultLayers, rimLayers } from './emphasis'
import { drawHandCutting } from './hand-cutting'
import { drawEtchedText, drawLabels, drawPins } from './labels'
import { offcutLabels, offcutLayers } from './offcuts'
import * as build from './sheet-layers'
import { useMeshDots } from './use-mesh-dots'

interface Source {
  readonly sheet: number
  readonly highlight?: { readonly part?: string; readonly at?: Point }
  readonly mesh?: MeshChoice
}

/** Without a mesh of the plan's own, dots stand a power of ten apart, at least this many to the sheet's height. */
const DOTS_PER_HEIGHT = 30

/** The sheet as layers. They are built in groups, so that a drag builds again only what moves. */
export function useLayers(editor: Editor, source: Source): ComputedRef<Layer[]> {
  const { catalogue, layout, lifted, selection, chosen } = editor
  const placements = computed(() => layout.value?.placements ?? [])
  const isLifting = computed(() => lifted.value !== undefined)
  const resting = computed(() => {
    const away = new Set(isLifting.value ? selection.value : [])
    return placements.value.filter((_, index) => !away.has(index))
  })
  const colourOf = ({ id }: Part): string => partColour(catalogue.value.job, id, colourBy(catalogue.value.job))
  const ofSheet = computed(() => (layout.value ? catalogueFor(catalogue.value, layout.value) : catalogue.value))
  const margins = (copies: readonly Placement[]): Layer[] =>
    viewOptions.margins ? build.marginLayers(ofSheet.value, copies, palette.value) : []
  const parts = (copies: readonly Placement[]): Layer[] =>
    build.partLayers(catalogue.value, copies, palette.value, colourOf)

  function stock(): Layer[] {
    if (!layout.value) return []
    const gap = viewOptions.margins ? build.edgeGapLayers(catalogue.value, layout.value, palette.value) : []
    const [fill, edge] = build.stockLayers(build.sheetShape(catalogue.value, layout.value), palette.value)
    return [fill, ...gap, ...offcutLayers(catalogue.value, layout.value, palette.value), edge]
  }

  function sharedCuts(): Layer[] {
    if (!viewOptions.commonCuts || !sharesCuts(ofSheet.value.job)) return []
    const strokes = commonCuts(ofSheet.value, resting.value).map((vertices) => ({ vertices, closed: false }))
    return [{ kind: 'line', strokes, poses: IN_PLACE, colour: palette.value.common, pixels: 2 }]
  }

  function emphasis(): Layer[] {
    const shown = new Map(selection.value.map((index, at) => [index, chosen.value[at]]))
    const marked = resting.value.filter(({ part }) => part === source.highlight?.part)
    const offenders = [...offendersOn(editor, source.sheet)].flatMap(
      (index) => shown.get(index) ?? placements.value[index] ?? []
    )
    return [
      ...faultLayers(catalogue.value, offenders, palette.value),
      ...rimLayers(catalogue.value, chosen.value.length > 0 ? chosen.value : marked, palette.value)
    ]
  }

  const groups = [
    stock,
    () => margins(resting.value),
    () => parts(resting.value),
    sharedCuts,
    () => [...margins(lifted.value ?? []), ...parts(lifted.value ?? [])],
    emphasis
  ].map((group) => computed(group))
  return computed(() => groups.flatMap((group) => group.value))
}

export function useOverlay(
  editor: Editor,
  source: Source,
  tools: { select: SelectTool; measure: MeasureTool }
): ComputedRef<Overlay> {
  const meshDots = useMeshDots(() => {
    const [layout, choice] = [editor.layout.value, source.mesh]
    return viewOptions.mesh && layout && choice ? { job: editor.catalogue.value.job, layout, choice } : undefined
  })
  // Everything reactive is read here, outside the function that draws, so that a change gives a new function.
  return computed(() => {
    const [catalogue, layout, colours] = [editor.catalogue.value, editor.layout.value, palette.value]
    if (!layout) return () => undefined
    const [{ labels, zones, mesh }, dots] = [viewOptions, meshDots.value]
    const [hovered, marquee, ends] = [tools.select.hovered.value, tools.select.marquee.value, tools.measure.ends.value]
    const [chosen, editable] = [editor.chosen.value, editor.editable.value]
    const copies = [...layout.placements]
    editor.selection.value.forEach((index, at) => chosen[at] && (copies[index] = chosen[at]))
    const zoned = new Set((chosen.length > 0 ? chosen : copies).map(({ part }) => catalogue.part(part)))
    const sheet = contourBox(build.sheetShape(catalogue, layout).outline)
    const step = 10 ** Math.floor(Math.log10(boxHeight(sheet) / DOTS_PER_HEIGHT))
    const [by, broken] = [colourBy(catalogue.job), offendersOn(editor, source.sheet)]
    const haloOf = (index: number): string | undefined =>
      broken.has(index) || copies[index].optional ? undefined : partColour(catalogue.job, copies[index].part, by)
    const pointed = typeof hovered === 'number' ? copies.slice(hovered, hovered + 1) : []
    const drawOffcutLabels = offcutLabels(catalogue, layout, source.sheet, colours)
    const marked = source.highlight?.at

    return (pen: Pen) => {
      if (dots) pen.dots(dots, 1.2, colours.text)
      else if (mesh) annotate.drawMesh(pen, sheet, step, `${colours.muted}99`)
      annotate.drawDefects(pen, catalogue, layout, colours)
      if (zones) annotate.drawZones(pen, catalogue, zoned, colours)
      drawEtchedText(pen, catalogue, copies, colours.mark)
      for (const layer of build.edgeLayers(catalogue, pointed, colours.accent, 1.5)) pen.layer(layer)
      if (labels) drawLabels(pen, catalogue, copies, colours.text, haloOf)
      if (labels) drawOffcutLabels(pen)
      if (marked) annotate.drawRing(pen, marked, colours)
      drawHandCutting(pen, catalogue, copies, colours)
      drawPins(pen, catalogue, copies, colours)
      annotate.drawDimensions(pen, sheet, catalogue.stock(layout.stock).kind === 'coil', colours)
      if (editable) drawHandle(pen, editor)
      const frame = marquee ? boxCorners(marquee) : []
      if (marquee) pen.line([...frame, frame[0]], { colour: colours.accent, pixels: 1, dashed: true })
      if (ends) annotate.drawMeasurement(pen, ...ends, colours)
    }
  })
}

function offendersOn({ faults }: Editor, shown: number): Set<number> {
  return new Set(faults.value.flatMap(({ sheet, placements = [] }) => (sheet === shown ? placements : [])))
}

function drawHandle(pen: Pen, editor: Editor): void {
  const handle = turnHandle(editor, 1 / pen.camera.scale)
  if (!handle) return
  pen.line([handle.foot, handle.knob], { colour: palette.value.accent, pixels: 1 })
  pen.dots([handle.knob], 5.5, palette.value.accent)
  pen.dots([handle.knob], 3.5, palette.value.panel)
}
