<script setup lang="ts">
import { computed, reactive } from 'vue'
import {
  type CuttingProfile,
  cuttingProfileSchema,
  DXF_VERSIONS,
  TEMPLATE_FIELDS,
  TORCH_HEIGHTS
} from '../../model/cutting-profile'
import type { Machine } from '../../model/machine'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import { optionsOf } from '../controls/options'
import SelectField from '../controls/SelectField.vue'
import { lengthText } from '../units'
import { POST_LABELS } from './labels'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

type TemplateName = keyof CuttingProfile['templates']

const TEMPLATES = optionsOf<TemplateName>({
  header: 'Start of program',
  footer: 'End of program',
  beamOn: 'Beam on',
  pierce: 'Pierce',
  beamOff: 'Beam off',
  markOn: 'Marking on',
  markOff: 'Marking off',
  headUp: 'Head up',
  headDown: 'Head down'
})
const FIELD_LIST = TEMPLATE_FIELDS.map((field) => `{${field}}`).join(' ')

const cutting = computed(() => props.machine.cutting)
/** QtPlasmaC has its own heights. */
const setsTorchHeight = computed(() => {
  const { technology, post, liftHeight } = cutting.value
  return props.machine.process === 'laser' && technology === 'plasma' && post !== 'qtplasmac' && liftHeight > 0
})
/** A refused template stays on show, so that it can be mended. */
const refused = reactive<Partial<Record<TemplateName, { text: string; reason: string }>>>({})

function cut(change: Partial<CuttingProfile>): void {
  emit('edit', { ...props.machine, cutting: { ...cutting.value, ...change } }, 'Change machine')
}

function setTemplate(name: TemplateName, event: Event): void {
  const text = (event.target as HTMLTextAreaElement).value
  const templates = { ...cutting.value.templates, [name]: text }
  const reason = cuttingProfileSchema.safeParse({ templates }).error?.issues[0].message
  refused[name] = reason === undefined ? undefined : { text, reason }
  if (reason === undefined) cut({ templates })
}
</script>

<template>
  <div class="form-page">
    <div class="fields">
      <template v-if="machine.process === 'laser'">
        <FormField label="Controller">
          <SelectField
            :model-value="cutting.post"
            :options="optionsOf(POST_LABELS)"
            @update:model-value="cut({ post: $event })"
          />
        </FormField>
        <FormField label="Program units">
          <SelectField
            :model-value="cutting.units"
            :options="optionsOf({ mm: 'Millimetres', in: 'Inches' })"
            @update:model-value="cut({ units: $event })"
          />
        </FormField>
        <FormField label="S word for full power"
          ><NumberField positive :model-value="cutting.fullPower" @update:model-value="cut({ fullPower: $event })"
        /></FormField>
        <FormField label="Head lift over parts">
          <NumberField
            length
            optional
            placeholder="no Z axis"
            :model-value="cutting.liftHeight || undefined"
            @update:model-value="cut({ liftHeight: $event ?? 0 })"
          />
        </FormField>
      </template>
      <template v-if="setsTorchHeight">
        <FormField label="Pierce height">
          <NumberField
            length
            optional
            :placeholder="lengthText(TORCH_HEIGHTS.pierce)"
            :model-value="cutting.pierceHeight"
            @update:model-value="cut({ pierceHeight: $event })"
          />
        </FormField>
        <FormField label="Cutting height">
          <NumberField
            length
            optional
            :placeholder="lengthText(TORCH_HEIGHTS.cut)"
            :model-value="cutting.cutHeight"
            @update:model-value="cut({ cutHeight: $event })"
          />
        </FormField>
      </template>
      <FormField label="Line ends">
        <SelectField
          :model-value="cutting.lineEnds ?? 'lf'"
          :options="optionsOf({ lf: 'LF (Linux)', crlf: 'CR LF (Windows)' })"
          @update:model-value="cut({ lineEnds: $event })"
        />
      </FormField>
      <FormField label="File names">
        <SelectField
          :model-value="cutting.fileNames ?? 'sheet'"
          :options="optionsOf({ sheet: 'sheet-01', job: 'After the job' })"
          @update:model-value="cut({ fileNames: $event })"
        />
      </FormField>
      <FormField label="DXF version">
        <SelectField
          :model-value="cutting.dxfVersion"
          :options="DXF_VERSIONS.map((value) => ({ value, label: value }))"
          @update:model-value="cut({ dxfVersion: $event })"
        />
      </FormField>
    </div>
    <template v-if="machine.process === 'laser' && cutting.post === 'fanuc'">
      <h3 class="section-title">Templates</h3>
      <p class="muted small">Copy these codes from the machine's manual. They may hold {{ FIELD_LIST }}</p>
      <div class="fields templates">
        <FormField
          v-for="{ value: name, label } in TEMPLATES"
          :key="name"
          :label="label"
          :hint="refused[name] && `Not saved: ${refused[name].reason}.`"
        >
          <textarea
            class="input"
            rows="3"
            spellcheck="false"
            :value="refused[name]?.text ?? cutting.templates[name]"
            :aria-invalid="refused[name] !== undefined"
            @change="setTemplate(name, $event)"
          />
        </FormField>
      </div>
    </template>
    <p v-else-if="machine.process === 'laser'" class="muted small">
      For another controller choose Fanuc style, whose start, pierce, beam and end codes you can edit.
    </p>
  </div>
</template>

<style scoped>
.templates {
  grid-template-columns: repeat(3, 1fr);
}
textarea {
  height: auto;
  padding: 5px 7px;
  font:
    var(--font-small) / 1.4 ui-monospace,
    monospace;
  resize: vertical;
}
</style>
