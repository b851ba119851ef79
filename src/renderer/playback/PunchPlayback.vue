<script setup lang="ts">
import { computed } from 'vue'
import type { PunchPlayback, SheetHit } from '../../cam/punch/program'
import { between } from '../../geometry/point'
import type { Catalogue } from '../../model/catalogue'
import type { Layout } from '../../model/plan'
import { contourOfHit, faceOf } from '../../model/tooling/face'
import type { LoadedTool } from '../../model/tooling/tooling'
import { IN_PLACE, type Layer, perObject } from '../layout/canvas/layers'
import type { Pen } from '../layout/canvas/pen'
import { palette } from '../layout/colours'
import { drawZones } from '../layout/scene/annotations'
import { edgeLayers, sheetBounds, sheetShape, stockLayers } from '../layout/scene/sheet-layers'
import { counted } from '../units'
import GcodePanel from './GcodePanel.vue'
import PlaybackFrame from './PlaybackFrame.vue'
import { currentStep, Timeline } from './timeline'
import { usePlayer } from './use-player'

const { catalogue, layout, program } = defineProps<{ catalogue: Catalogue; layout: Layout; program: PunchPlayback }>()

/** Finished hits go to the painter in runs of this many, so that a frame draws afresh only the last few. */
const RUN_LENGTH = 128
const ROLES = { hole: 'Hole', notch: 'Notch', outline: 'Outline', form: 'Form' }

const shapeOf = perObject((tool: LoadedTool) => ({ outline: faceOf(tool), holes: [] }))

const player = usePlayer(computed(() => new Timeline(program.hits)))
const { progress } = player
const step = computed(() => currentStep(progress.value))
const runsDone = computed(() => Math.floor(progress.value / RUN_LENGTH))
const bounds = computed(() => sheetBounds(catalogue, layout))
const unstruck = computed(() => [
  ...stockLayers(sheetShape(catalogue, layout), palette.value),
  ...edgeLayers(catalogue, layout.placements, `${palette.value.sheetEdge}88`, 1)
])
const runs = computed(() =>
  Array.from({ length: Math.floor(program.hits.length / RUN_LENGTH) }, (_, run) =>
    hitLayers(program.hits.slice(run * RUN_LENGTH, (run + 1) * RUN_LENGTH))
  )
)
const layers = computed((): Layer[] => [...unstruck.value, ...runs.value.slice(0, runsDone.value).flat()])

function hitLayers(hits: readonly SheetHit[]): Layer[] {
  return [...new Set(hits.map(({ tool }) => tool))].map((tool) => ({
    kind: 'fill',
    shape: shapeOf(tool),
    poses: hits.filter((hit) => hit.tool === tool).map(({ x, y, angle }) => ({ x, y, rotation: angle })),
    colour: tool.forming ? palette.value.good : palette.value.partEdge
  }))
}

const overlay = computed(() => {
  const colours = palette.value
  const latest = hitLayers(program.hits.slice(runsDone.value * RUN_LENGTH, Math.floor(progress.value)))
  const hit = step.value < 0 ? undefined : program.hits[step.value]
  const from = program.hits[step.value - 1] ?? hit
  const ram = hit && { ...hit, ...between(from, hit, progress.value - step.value) }
  return (pen: Pen) => {
    drawZones(pen, catalogue, [], colours)
    for (const layer of latest) pen.layer(layer)
    if (!ram) return
    pen.line([from, ram], { colour: colours.rapid, pixels: 1 })
    const strokes = [{ vertices: contourOfHit(ram), closed: true }]
    pen.layer({ kind: 'line', strokes, poses: IN_PLACE, colour: colours.common, pixels: 3 })
  }
})

const doing = computed(() => {
  if (step.value < 0)
    return `${counted(program.hits.length, 'hit')} from ${counted(program.stations.length, 'station')}`
  const { tool, role, placement } = program.hits[step.value]
  const { part } = layout.placements[placement]
  return `T${tool.station} ${tool.name || tool.id}. ${ROLES[role]}: ${catalogue.part(part).name || part}`
})

function seekLine(line: number): void {
  player.seek(program.lineOfHit.findLastIndex((own) => own <= line) + 1)
}
</script>

<template>
  <PlaybackFrame v-bind="{ player, layers, overlay, bounds, doing }" :warnings="program.warnings" panel-title="Program">
    <template #legend><slot /></template>
    <GcodePanel :lines="program.gcode" :current="program.lineOfHit[step] ?? -1" @seek="seekLine" />
  </PlaybackFrame>
</template>
