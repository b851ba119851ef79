<script setup lang="ts">
import { computed } from 'vue'
import type { CuttingProgram, PostedText } from '../../cam/program'
import type { Catalogue } from '../../model/catalogue'
import type { Layout } from '../../model/plan'
import type { Layer } from '../layout/canvas/layers'
import type { Pen } from '../layout/canvas/pen'
import { palette, partColour } from '../layout/colours'
import { drawDefects, drawZones } from '../layout/scene/annotations'
import { drawOrder } from '../layout/scene/labels'
import { edgeLayers, fillLayers, sheetBounds, sheetShape, stockLayers } from '../layout/scene/sheet-layers'
import { colourBy } from '../layout/view-options'
import { counted, formatDistance } from '../units'
import GcodePanel from './GcodePanel.vue'
import PlaybackFrame from './PlaybackFrame.vue'
import { currentStep, Timeline } from './timeline'
import { describeMove, partOfMove, traceLayers, traceStyles } from './traces'
import { usePlayer } from './use-player'

const { catalogue, layout, program } = defineProps<{
  catalogue: Catalogue
  layout: Layout
  program: CuttingProgram & PostedText
}>()

/** Finished moves go to the painter in runs of this many, so that a frame draws afresh only the last few. */
const RUN_LENGTH = 256
const HEAD_PIXELS = 6

const player = usePlayer(computed(() => new Timeline(program.moves)))
const { progress } = player
const step = computed(() => currentStep(progress.value))
const runsDone = computed(() => Math.floor(Math.max(0, step.value) / RUN_LENGTH))
const freedCount = computed(() => program.freed.findLastIndex(({ move }) => move + 1 <= progress.value) + 1)

const bounds = computed(() => sheetBounds(catalogue, layout))
const inOrder = computed(() => program.freed.map(({ placement }) => layout.placements[placement]))
const uncut = computed(() => [
  ...stockLayers(sheetShape(catalogue, layout), palette.value),
  ...edgeLayers(catalogue, layout.placements, `${palette.value.sheetEdge}88`, 1)
])
const freed = computed(() => {
  const copies = inOrder.value.slice(0, freedCount.value)
  return fillLayers(catalogue, copies, ({ id }) => partColour(catalogue.job, id, colourBy(catalogue.job)))
})
const runs = computed(() =>
  Array.from({ length: Math.floor(program.moves.length / RUN_LENGTH) }, (_, run) =>
    traceLayers(program.moves.slice(run * RUN_LENGTH, (run + 1) * RUN_LENGTH), palette.value)
  )
)
const layers = computed((): Layer[] => [...uncut.value, ...freed.value, ...runs.value.slice(0, runsDone.value).flat()])

const overlay = computed(() => {
  const [colours, copies] = [palette.value, inOrder.value]
  const now = step.value < 0 ? undefined : partOfMove(program.moves[step.value], progress.value - step.value)
  const latest = now ? [...program.moves.slice(runsDone.value * RUN_LENGTH, step.value), now.done] : []
  return (pen: Pen) => {
    drawDefects(pen, catalogue, layout, colours)
    drawZones(pen, catalogue, [], colours)
    for (const layer of traceLayers(latest, colours)) pen.layer(layer)
    drawOrder(pen, catalogue, copies, 1, colours)
    const head = [now?.head ?? { x: 0, y: 0 }]
    pen.dots(head, HEAD_PIXELS, colours.text)
    pen.dots(head, HEAD_PIXELS - 1.5, colours.panel)
    if (now && now.done.kind !== 'rapid') pen.dots(head, HEAD_PIXELS - 2.5, colours.common)
  }
})

const doing = computed(() => {
  const { pierces, cutLength } = program.totals
  const saved = program.savedLength > 0 ? `, ${formatDistance(program.savedLength)} saved by common lines` : ''
  if (step.value < 0) return `${counted(pierces, 'pierce')}, ${formatDistance(cutLength)} of cut${saved}`
  const move = program.moves[step.value]
  const copy = layout.placements[move.placement]
  const isOffcut = move.kind === 'cut' && move.role === 'offcut'
  return copy && !isOffcut
    ? `${describeMove(move)}: ${catalogue.part(copy.part).name || copy.part}`
    : describeMove(move)
})

/** To the end of the last move that this line, or one before it, makes. */
function seekLine(line: number): void {
  player.seek(program.lineOfMove.findLastIndex((own) => own <= line) + 1)
}
</script>

<template>
  <PlaybackFrame v-bind="{ player, layers, overlay, bounds, doing }" :warnings="program.warnings" panel-title="G-code">
    <template #legend>
      <ul class="row small muted" aria-label="Kinds of move">
        <li v-for="({ label, colour, dashed }, trace) in traceStyles(palette)" :key="trace" class="row entry">
          <span class="sample" :class="[trace, { dashed }]" :style="{ borderColor: colour }" />{{ label }}
        </li>
      </ul>
    </template>
    <GcodePanel :lines="program.gcode" :current="program.lineOfMove[step] ?? -1" @seek="seekLine" />
  </PlaybackFrame>
</template>

<style scoped>
.entry {
  gap: 4px;
}

.sample {
  width: 14px;
  border-top: 2px solid;
}

.dashed {
  border-top-style: dashed;
}

.pierce {
  width: 0;
  border: 3px solid;
  border-radius: 50%;
}
</style>
