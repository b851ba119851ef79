<script setup lang="ts">
import { Ban, Grip, Magnet, Ruler, SquareDashed, SquareSplitHorizontal, Tag } from '@lucide/vue'
import { computed } from 'vue'
import type { Plan } from '../../model/plan'
import AppButton from '../controls/AppButton.vue'
import SelectField from '../controls/SelectField.vue'
import { destinationsFor } from './editing/destinations'
import type { Scope } from './editing/plan-edits'
import type { Editor } from './editing/use-editor'
import { sharesCuts } from './scene/common-cuts'
import { colourBy, colourChoices, viewOptions } from './view-options'

const { editor, plan, sheet } = defineProps<{ editor: Editor; plan: Plan; sheet: number }>()
const measuring = defineModel<boolean>('measuring', { required: true })
const emit = defineEmits<{ done: [] }>()

const { catalogue, layout, editable, scope } = editor
const job = computed(() => catalogue.value.job)

const TOGGLES = [
  { key: 'labels', icon: Tag, label: 'Show labels' },
  { key: 'margins', icon: SquareDashed, label: 'Show margins' },
  { key: 'commonCuts', icon: SquareSplitHorizontal, label: 'Show common cuts' },
  { key: 'zones', icon: Ban, label: 'Show zones and clamps' },
  { key: 'mesh', icon: Grip, label: 'Show a mesh of dots' }
] as const
const toggles = computed(() => TOGGLES.filter(({ key }) => key !== 'commonCuts' || sharesCuts(job.value)))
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
    return to ? [{ label, value: () => editor.putBack(part, to) }] : []
  })
)

function run(action: (() => void) | undefined): void {
  action?.()
  emit('done')
}
</script>

<template>
  <div class="toolbar tools" role="group" aria-label="Layout tools">
    <AppButton variant="ghost" :icon="Ruler" label="Measure (M)" :pressed="measuring" @click="measuring = !measuring" />
    <AppButton
      variant="ghost"
      :icon="Magnet"
      label="Snap to contact (hold Alt for the opposite)"
      :pressed="viewOptions.snap"
      @click="viewOptions.snap = !viewOptions.snap"
    />
    <span class="divider" />
    <AppButton
      v-for="{ key, icon, label } in toggles"
      :key="key"
      variant="ghost"
      v-bind="{ icon, label }"
      :pressed="viewOptions[key]"
      @click="viewOptions[key] = !viewOptions[key]"
    />
    <SelectField
      v-if="colourings.length > 1"
      label="Colouring"
      :options="colourings"
      :model-value="colourBy(job)"
      @update:model-value="viewOptions.colourBy = $event"
    />
    <span class="grow" />
    <SelectField v-if="editable && repeat > 1" v-model="scope" label="Sheets that an edit changes" :options="scopes" />
    <SelectField
      v-if="unplaced.length > 0"
      class="put-back"
      label="Put back an unplaced part"
      placeholder="Put back…"
      :options="unplaced"
      :model-value="undefined"
      @update:model-value="run"
    />
    <slot />
  </div>
</template>

<style scoped>
.tools {
  gap: 3px;
}

.tools select {
  flex: 0 1 auto;
  width: auto;
  margin: 0 3px;
}

.tools select.put-back {
  width: 104px;
}

.divider {
  flex: none;
  width: 1px;
  height: 18px;
  margin: 0 4px;
  background: var(--border);
}
</style>
