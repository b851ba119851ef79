<script setup lang="ts">
import { computed, reactive } from 'vue'
import { PUNCH_DIALECTS } from '../../formats/posts/punch/dialects'
import { freeCornerOf } from '../../model/clamps'
import { hasTurret, type Machine } from '../../model/machine'
import { type Press, PRESS_DEFAULTS, PRESS_TEMPLATE_FIELDS, pressOf, pressSchema } from '../../model/press'
import CheckField from '../controls/CheckField.vue'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import { optionsOf } from '../controls/options'
import SelectField from '../controls/SelectField.vue'
import { PUNCH_POST_LABELS } from './labels'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

const CORNERS = {
  'lower-left': 'Lower left',
  'lower-right': 'Lower right',
  'upper-left': 'Upper left',
  'upper-right': 'Upper right'
}
const TOOLING = {
  tolerance: 'Single-hit tolerance',
  scallop: 'Highest scallop',
  overlap: 'Overlap of hits',
  overhang: 'Usual overhang',
  web: 'Narrowest web',
  jointWidth: 'Joint width'
}
const TIMES = {
  hitSeconds: 'One hit',
  toolChangeSeconds: 'Tool change',
  indexSeconds: 'Turning a tool',
  secondsPerMetre: 'A metre of travel'
}
const TEMPLATES = { header: 'Header', footer: 'Footer' }
const FIELDS = PRESS_TEMPLATE_FIELDS.map((field) => `{${field}}`).join(', ')

type Template = keyof typeof TEMPLATES

const press = computed(() => pressOf(props.machine))
const slitting = computed(() => props.machine.separation === 'slitting')
/** A refused template stays on show, so that it can be mended. */
const refused = reactive<Partial<Record<Template, { text: string; reason: string }>>>({})

const set = (change: Partial<Machine>): void => emit('edit', { ...props.machine, ...change }, 'Change machine')
const setPress = (change: Press): void => set({ press: { ...props.machine.press, ...change } })

function limitsOf(key: keyof typeof TOOLING | keyof typeof TIMES): { min?: number; max?: number } {
  const { minValue, maxValue } = pressSchema.shape[key].unwrap()
  return { min: minValue ?? undefined, max: maxValue ?? undefined }
}

/** The first length typed stands for both, until the other is. */
function setTravel(side: 'width' | 'height', length: number | undefined): void {
  set({
    bed: length === undefined ? undefined : { width: length, height: length, ...props.machine.bed, [side]: length }
  })
}

function setHome(axis: 'x' | 'y', place: number | undefined): void {
  setPress({ home: place === undefined ? undefined : { x: 0, y: 0, ...press.value.home, [axis]: place } })
}

function setTemplate(name: Template, event: Event): void {
  const text = (event.target as HTMLTextAreaElement).value
  const reason = pressSchema.safeParse({ [name]: text }).error?.issues[0].message
  refused[name] = reason === undefined ? undefined : { text, reason }
  if (reason === undefined) setPress({ [name]: text.trim() === '' ? undefined : text })
}
</script>

<template>
  <div class="form-page">
    <div class="fields">
      <FormField v-if="hasTurret(machine)" label="Blanks are parted by">
        <SelectField
          :model-value="machine.separation ?? 'shear'"
          :options="optionsOf({ shear: 'A shear', slitting: 'Slitting tools' })"
          @update:model-value="set({ separation: $event })"
        />
      </FormField>
      <FormField label="Free corner" hint="Opposite the clamps">
        <SelectField
          :model-value="hasTurret(machine) ? freeCornerOf(machine) : machine.freeCorner"
          placeholder="Not stated"
          :options="optionsOf(CORNERS)"
          @update:model-value="set({ freeCorner: $event })"
        />
      </FormField>
      <template v-if="hasTurret(machine)">
        <FormField label="Force">
          <NumberField
            optional
            positive
            suffix="kN"
            placeholder="not checked"
            :model-value="press.force"
            @update:model-value="setPress({ force: $event })"
          />
        </FormField>
        <FormField
          v-for="(label, side) in { width: 'Travel along X', height: 'Travel along Y' }"
          :key="side"
          :label="label"
        >
          <NumberField
            length
            optional
            positive
            placeholder="not checked"
            :model-value="machine.bed?.[side]"
            @update:model-value="setTravel(side, $event)"
          />
        </FormField>
      </template>
    </div>
    <template v-if="hasTurret(machine)">
      <h3 class="section-title">Tooling</h3>
      <div class="fields">
        <FormField v-for="(label, key) in TOOLING" :key="key" :label="label">
          <NumberField
            length
            v-bind="limitsOf(key)"
            :model-value="press[key]"
            @update:model-value="setPress({ [key]: $event ?? PRESS_DEFAULTS[key] })"
          />
        </FormField>
        <FormField label="Joints">
          <SelectField
            :model-value="press.joints"
            :options="optionsOf({ corner: 'Corner joints', wire: 'Wire joints' })"
            @update:model-value="setPress({ joints: $event })"
          />
        </FormField>
      </div>
      <CheckField
        v-if="slitting"
        :model-value="press.shareSlits"
        @update:model-value="setPress({ shareSlits: $event })"
      >
        Part neighbours with one slit, and hold them by wire joints
      </CheckField>
      <h3 class="section-title">Times</h3>
      <div class="fields">
        <FormField v-for="(label, key) in TIMES" :key="key" :label="label">
          <NumberField
            suffix="s"
            v-bind="limitsOf(key)"
            :model-value="press[key]"
            @update:model-value="setPress({ [key]: $event ?? PRESS_DEFAULTS[key] })"
          />
        </FormField>
      </div>
      <h3 class="section-title">Program</h3>
      <div class="fields">
        <FormField label="Controller">
          <SelectField
            :model-value="press.post"
            :options="optionsOf(PUNCH_POST_LABELS)"
            @update:model-value="setPress({ post: $event })"
          />
        </FormField>
        <FormField label="Program units">
          <SelectField
            :model-value="machine.cutting.units"
            :options="optionsOf({ mm: 'Millimetres', in: 'Inches' })"
            @update:model-value="set({ cutting: { ...machine.cutting, units: $event } })"
          />
        </FormField>
        <FormField v-for="(label, axis) in { x: 'Home X', y: 'Home Y' }" :key="axis" :label="label">
          <NumberField
            length
            optional
            placeholder="no G92"
            :min="-1e6"
            :model-value="press.home?.[axis]"
            @update:model-value="setHome(axis, $event)"
          />
        </FormField>
      </div>
      <div class="fields">
        <FormField
          v-for="(label, name) in TEMPLATES"
          :key="name"
          class="wide"
          :label="label"
          :hint="refused[name]?.reason"
        >
          <textarea
            class="input"
            rows="6"
            spellcheck="false"
            :value="refused[name]?.text ?? press[name] ?? PUNCH_DIALECTS[press.post][name]"
            :aria-invalid="refused[name] !== undefined"
            @change="setTemplate(name, $event)"
          />
        </FormField>
      </div>
      <p class="muted small">
        They may hold {{ FIELDS }}. No press has run these programs: check the first against its manual.
      </p>
    </template>
  </div>
</template>

<style scoped>
.wide {
  grid-column: span 2;
}

textarea {
  height: auto;
  font-family: ui-monospace, monospace;
}
</style>
