<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { type Box, boxHeight, boxOfBoxes, boxOfPoints, boxWidth, growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { placePoint } from '../../geometry/pose'
import type { Part } from '../../model/part'
import { QUARTER_TURNS } from '../../model/part-rules'
import { squaringNote } from '../../model/squaring'
import CheckField from '../controls/CheckField.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
import TextField from '../controls/TextField.vue'
import { centreOf } from '../layout/editing/moves'
import { marginBoxes } from '../layout/scene/sheet-layers'
import { formatNumber } from '../units'
import BoxedDrawing from './BoxedDrawing.vue'
import PartFigure from './PartFigure.vue'
import { anglesEvery, modeOf, parseAngles, type RotationMode, stepOf } from './rotation-modes'
import type { PartChangeEvents, SectionProps } from './section'

const props = defineProps<SectionProps>()
const emit = defineEmits<PartChangeEvents>()

const MAX_PICTURES = 8
const SAMPLES_OF_FREE = anglesEvery(360 / MAX_PICTURES)

const punching = computed(() => props.job.machine.process === 'punch')
const modes = computed((): { value: RotationMode; label: string }[] => [
  { value: 'auto', label: punching.value ? 'As the tools allow' : 'Quarter turns' },
  { value: 'free', label: punching.value ? 'Any quarter turn' : 'Any angle' },
  { value: 'steps', label: 'In steps of' },
  { value: 'fixed', label: 'Fixed at' },
  { value: 'list', label: 'These angles' }
])

// Any angles can be shown as a list, so that choice is the planner's and not the part's.
const listing = ref(false)
watch(
  () => props.part.id,
  () => (listing.value = false)
)
const typedAngles = computed(() => (Array.isArray(props.part.rotations) ? props.part.rotations : undefined))
const mode = computed(() => (listing.value && typedAngles.value ? 'list' : modeOf(props.part.rotations)))

function choose(chosen: RotationMode): void {
  const list = typedAngles.value ?? [...QUARTER_TURNS]
  const starts = {
    auto: undefined,
    free: 'free' as const,
    steps: anglesEvery(punching.value ? 180 : 45),
    fixed: [0],
    list
  }
  listing.value = chosen === 'list'
  emit('change', { rotations: starts[chosen] }, 'rotation')
}

/** The two listeners of a field whose value gives the angles. */
function listeners<Value>(read: (value: Value) => Part['rotations']): Record<string, (value: Value) => void> {
  return {
    typing: (value) => emit('preview', { rotations: read(value) }),
    'update:modelValue': (value) => emit('change', { rotations: read(value) }, 'rotation')
  }
}

const angles = computed(() => (props.rules.rotations === 'free' ? SAMPLES_OF_FREE : props.rules.rotations))
const pictured = computed(() => angles.value.slice(0, MAX_PICTURES))
const note = computed(() => {
  if (props.rules.rotations === 'free') return 'And every angle between.'
  if (angles.value.length > MAX_PICTURES) return `And ${angles.value.length - MAX_PICTURES} more.`
  const dropped = punching.value && Array.isArray(props.shown.rotations) && props.shown.rotations.some((at) => at % 90)
  return dropped ? 'A shear takes quarter turns only.' : ''
})

/** All pictures have one scale: that at which the part fits at any angle. */
function frameAt(rotation: number): Box {
  const box = boxOfBoxes(marginBoxes(contourBox(props.part.outline), props.rules.margins))
  const centre = placePoint(centreOf(box), { x: 0, y: 0, rotation })
  return growBox(boxOfPoints([centre]), Math.hypot(boxWidth(box), boxHeight(box)) / 2)
}
</script>

<template>
  <section class="stack">
    <h3 class="section-title">Rotation</h3>
    <div class="choice">
      <SelectField label="Allowed rotation" :options="modes" :model-value="mode" @update:model-value="choose" />
      <NumberField
        v-if="typedAngles && mode === 'steps'"
        label="Step"
        suffix="°"
        :min="1"
        :max="180"
        :model-value="stepOf(typedAngles)"
        v-on="listeners(anglesEvery)"
      />
      <NumberField
        v-else-if="typedAngles && mode === 'fixed'"
        label="Angle"
        suffix="°"
        :max="360"
        :model-value="typedAngles[0]"
        v-on="listeners((angle: number) => [angle % 360])"
      />
      <TextField
        v-else-if="typedAngles"
        label="Angles"
        suffix="°"
        :model-value="typedAngles.join(', ')"
        :check="(text) => (parseAngles(text) ? undefined : 'Type angles such as 0, 90, 180.')"
        v-on="listeners(parseAngles)"
      />
    </div>
    <CheckField :model-value="part.mayMirror" @update:model-value="emit('change', { mayMirror: $event }, 'mirroring')">
      May be flipped over (mirrored)
    </CheckField>
    <p v-if="part.squaredBy" class="muted small">This part {{ squaringNote(part) }}. Angles count from there.</p>
    <NoticeBar v-if="angles.length === 0" tone="danger">
      No rotation is left: a shear takes quarter turns only, and each tool must index to them.
    </NoticeBar>
    <ul v-else class="pictures" aria-label="Allowed rotations">
      <li v-for="rotation in pictured" :key="rotation" class="muted small">
        <BoxedDrawing :box="frameAt(rotation)" :label="`The part turned by ${formatNumber(rotation)}°`">
          <PartFigure :part="part" :margins="rules.margins" :colour="colour" :pose="{ x: 0, y: 0, rotation }" />
        </BoxedDrawing>
        {{ formatNumber(rotation) }}°
      </li>
    </ul>
    <p class="muted small">{{ note }}</p>
  </section>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}

.pictures {
  display: grid;
  grid-auto-rows: minmax(0, 90px);
  grid-template-columns: repeat(4, 1fr);
  gap: 6px;
  min-height: 0;
}

.pictures li {
  display: grid;
  grid-template-rows: minmax(0, 64px) auto;
  padding: 5px 5px 2px;
  border-radius: var(--radius);
  background: var(--sunken);
  text-align: center;
}
</style>
