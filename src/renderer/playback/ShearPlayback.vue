<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue'
import type { Release, ShearProgram } from '../../cam/program'
import { boxCorners } from '../../geometry/box'
import { between } from '../../geometry/point'
import type { Catalogue } from '../../model/catalogue'
import type { Destination } from '../../model/kits/dealer'
import type { Part } from '../../model/part'
import type { Layout, Placement } from '../../model/plan'
import { toSheet } from '../layout/canvas/camera'
import { IN_PLACE } from '../layout/canvas/layers'
import type { Pen } from '../layout/canvas/pen'
import { palette, partColour } from '../layout/colours'
import { drawZones } from '../layout/scene/annotations'
import { drawOrder } from '../layout/scene/labels'
import { boxStroke, partLayers, sheetBounds, sheetShape, stockLayers } from '../layout/scene/sheet-layers'
import { counted } from '../units'
import PlaybackFrame from './PlaybackFrame.vue'
import StackCard from './StackCard.vue'
import { stacksOf } from './stacks'
import { currentStep, Timeline } from './timeline'
import { usePlayer } from './use-player'

const { catalogue, layout, program, destinations } = defineProps<{
  catalogue: Catalogue
  layout: Layout
  program: ShearProgram
  destinations: readonly (Destination | undefined)[]
}>()

/** Of the time of each release, the shear takes this share and the way to the stack the rest. */
const SHEAR_SHARE = 0.6

const player = usePlayer(computed(() => new Timeline(program.releases)))
const { progress } = player
const list = useTemplateRef('list')
const stacks = computed(() => stacksOf(catalogue.job, program.releases, destinations))
const step = computed(() => currentStep(progress.value))
const stacked = computed(() => Math.floor(progress.value))
const gone = computed(() => Math.floor(progress.value + 1 - SHEAR_SHARE))
const activeStack = computed(() => stacks.value.findIndex(({ releases }) => releases.includes(step.value)))

const copyOf = ({ placement }: Release): Placement => layout.placements[placement]
const partOf = (release: Release): Part => catalogue.part(copyOf(release).part)
const colourOf = ({ id }: Part): string => partColour(catalogue.job, id, catalogue.job.kits.length > 0 ? 'kit' : 'part')

const bounds = computed(() => sheetBounds(catalogue, layout))
const waiting = computed(() => program.releases.slice(gone.value).map(copyOf))
const layers = computed(() => {
  const strokes = program.releases.slice(0, gone.value).map(({ blank }) => boxStroke(blank))
  return [
    ...stockLayers(sheetShape(catalogue, layout), palette.value),
    {
      kind: 'line',
      strokes,
      poses: IN_PLACE,
      colour: `${palette.value.sheetEdge}88`,
      pixels: 1,
      dashed: true
    } as const,
    ...partLayers(catalogue, waiting.value, palette.value, colourOf)
  ]
})

const overlay = computed(() => {
  const [colours, copies, release] = [palette.value, waiting.value, program.releases[step.value]]
  const share = progress.value - step.value
  return (pen: Pen) => {
    drawZones(pen, catalogue, [], colours)
    drawOrder(pen, catalogue, copies, program.releases.length - copies.length + 1, colours)
    if (!release) return
    const sheared = Math.min(1, share / SHEAR_SHARE)
    for (const { start, end } of release.cuts) {
      pen.line([start, between(start, end, sheared)], { colour: colours.common, pixels: 3 })
    }
    if (share >= SHEAR_SHARE && share < 1) drawLeaving(pen, release, (share - SHEAR_SHARE) / (1 - SHEAR_SHARE))
  }
})

/** The blank shrinks towards its stack's card, which stands just beyond the right edge of the canvas. */
function drawLeaving(pen: Pen, release: Release, share: number): void {
  const [panel, card] = [list.value, list.value?.children[activeStack.value]].map((at) => at?.getBoundingClientRect())
  const y = panel && card ? card.y + card.height / 2 - panel.y : 0
  const target = toSheet(pen.camera, { x: pen.camera.width, y })
  const outline = boxCorners(release.blank).map((corner) => between(corner, target, share))
  pen.layer({ kind: 'fill', shape: { outline, holes: [] }, poses: IN_PLACE, colour: colourOf(partOf(release)) })
  pen.line([...outline, outline[0]], { colour: palette.value.partEdge, pixels: 1 })
}

const doing = computed(() => {
  const release = program.releases[step.value]
  if (!release) return `${counted(program.releases.length, 'blank')} to shear`
  const { name, id } = partOf(release)
  const stack = release.kit === undefined ? '' : `, to ${stacks.value[activeStack.value].name}`
  return `Blank ${step.value + 1} of ${program.releases.length}: ${name || id}${stack}`
})

const cards = computed(() =>
  stacks.value.map(({ name, releases }) => ({
    name,
    total: releases.length,
    blanks: releases
      .filter((index) => index < stacked.value)
      .map((index) => partOf(program.releases[index]))
      .map((part) => ({ name: part.name || part.id, colour: colourOf(part) }))
  }))
)

watch(activeStack, (index) => list.value?.children[index]?.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <PlaybackFrame v-bind="{ player, layers, overlay, bounds, doing }" :warnings="program.warnings" panel-title="Stacks">
    <template #legend><slot /></template>
    <ul ref="list" class="stack stacks" aria-label="Stacks" tabindex="0">
      <StackCard v-for="(card, index) in cards" :key="index" v-bind="card" :active="index === activeStack" />
    </ul>
  </PlaybackFrame>
</template>

<style scoped>
.stacks {
  flex: 1;
  gap: 6px;
  padding: 8px;
  overflow-y: auto;
}
</style>
