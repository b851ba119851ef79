<script setup lang="ts">
import { Eye, Magnet, Ruler } from '@lucide/vue'
import { computed } from 'vue'
import type { Plan } from '../../model/plan'
import AppButton from '../controls/AppButton.vue'
import MenuButton from '../controls/MenuButton.vue'
import SelectField from '../controls/SelectField.vue'
import ColourLegend from './ColourLegend.vue'
import { destinationsFor } from './editing/destinations'
import type { Destination, Scope } from './editing/plan-edits'
import type { Editor } from './editing/use-editor'
import { sharesCuts } from '../../model/common-cuts'
import { colourBy, colourChoices, viewOptions } from './view-options'

const { editor, plan, sheet } = defineProps<{ editor: Editor; plan: Plan; sheet: number }>()
const measuring = defineModel<boolean>('measuring', { required: true })
const emit = defineEmits<{ done: [] }>()

const { catalogue, layout, editable, scope } = editor
const job = computed(() => catalogue.value.job)

const SWITCHES = [
  ['labels', 'Labels'],
  ['margins', 'Margins'],
  ['commonCuts', 'Common cuts'],
  ['zones', 'Zones and clamps'],
  ['mesh', 'Mesh of dots']
] as const
const switches = computed(() =>
  SWITCHES.filter(([key]) => key !== 'commonCuts' || sharesCuts(job.value)).map(([key, label]) => ({
    label,
    toggle: true as const,
    checked: viewOptions[key],
    run: () => (viewOptions[key] = !viewOptions[key])
  }))
)
const colourings = computed(() => colourChoices(job.value).map((value) => ({ value, label: `Colour by ${value}` })))

const repeat = computed(() => layout.value?.repeat ?? 1)
const scopes = computed((): { value: Scope; label: string }[] => [
  { value: 'one', label: `Edit 1 of ${repeat.value} sheets` },
  { value: 'all', label: `Edit all ${repeat.value} sheets` }
])

/** Each goes to the sheet on show if that is of its material, and otherwise to the first that is. */
const unplaced = computed(() =>
  (editable.value ? plan.unplaced : []).flatMap(({ part, quantity }) => {
    const places = destinationsFor(catalogue.value, plan, part)
    const to = places.find((place) => 'sheet' in place && place.sheet === sheet) ?? places[0]
    const label = `${catalogue.value.part(part).name || part} (${quantity})`
    return to ? [{ label, run: () => putBack(part, to) }] : []
  })
)

function putBack(part: string, to: Destination): void {
  editor.putBack(part, to)
  emit('done')
}
</script>

<template>
  <div class="toolbar tools" role="group" aria-label="Layout tools">
    <AppButton variant="ghost" :icon="Ruler" title="Measure (M)" :pressed="measuring" @click="measuring = !measuring">
      Measure
    </AppButton>
    <AppButton
      variant="ghost"
      :icon="Magnet"
      title="Snap to contact. Hold Alt for the opposite."
      :pressed="viewOptions.snap"
      @click="viewOptions.snap = !viewOptions.snap"
    >
      Snap
    </AppButton>
    <span class="divider" />
    <MenuButton variant="ghost" :icon="Eye" :entries="switches">Show</MenuButton>
    <SelectField
      v-if="colourings.length > 1"
      label="Colouring"
      :options="colourings"
      :model-value="colourBy(job)"
      @update:model-value="viewOptions.colourBy = $event"
    />
    <div class="grow"><ColourLegend :job="job" :layout="layout" /></div>
    <SelectField v-if="editable && repeat > 1" v-model="scope" label="Sheets that an edit changes" :options="scopes" />
    <MenuButton v-if="unplaced.length > 0" :entries="unplaced" title="Place an unplaced part">Put back</MenuButton>
  </div>
</template>

<style scoped>
.tools {
  gap: 3px;
}

.tools select {
  flex: none;
  width: auto;
  margin: 0 3px;
}

.divider {
  flex: none;
  width: 1px;
  height: 18px;
  margin: 0 4px;
  background: var(--border);
}
</style>
