<script setup lang="ts">
import { computed } from 'vue'
import { accelerationOf, type CuttingProfile } from '../../model/cutting-profile'
import { hasTurret, type Machine } from '../../model/machine'
import CheckField from '../controls/CheckField.vue'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import { optionsOf } from '../controls/options'
import SelectField from '../controls/SelectField.vue'
import TextField from '../controls/TextField.vue'
import { lengthUnit } from '../preferences'
import { lengthText } from '../units'
import { PROCESS_LABELS } from './labels'
import { FEED, PERCENT, SECONDS } from './limits'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

const cutting = computed(() => props.machine.cutting)
const feed = computed(() => ({ ...FEED, suffix: `${lengthUnit.value}/min` }))
const seconds = { ...SECONDS, suffix: 's' }

const set = (change: Partial<Machine>): void => emit('edit', { ...props.machine, ...change }, 'Change machine')
const cut = (change: Partial<CuttingProfile>): void => set({ cutting: { ...cutting.value, ...change } })
const lead = (change: Partial<CuttingProfile['leads']>): void => cut({ leads: { ...cutting.value.leads, ...change } })
const joint = (change: Partial<CuttingProfile['microJoints']>): void =>
  cut({ microJoints: { ...cutting.value.microJoints, ...change } })
</script>

<template>
  <div class="form-page">
    <div class="fields">
      <FormField label="Name" class="wide"
        ><TextField :model-value="machine.name" @update:model-value="set({ name: $event.trim() })"
      /></FormField>
      <FormField label="Process">
        <SelectField
          :model-value="machine.process"
          :options="optionsOf(PROCESS_LABELS)"
          @update:model-value="set({ process: $event })"
        />
      </FormField>
      <template v-if="machine.process === 'laser'">
        <FormField label="Cuts with">
          <SelectField
            :model-value="cutting.technology"
            :options="optionsOf({ laser: 'Laser', plasma: 'Plasma' })"
            @update:model-value="cut({ technology: $event })"
          />
        </FormField>
        <FormField label="Kerf"
          ><NumberField length :model-value="machine.kerf" @update:model-value="set({ kerf: $event })"
        /></FormField>
      </template>
    </div>
    <template v-if="machine.process === 'laser'">
      <h3 class="section-title">Leads and micro-joints</h3>
      <div class="fields">
        <FormField label="Lead shape">
          <SelectField
            :model-value="cutting.leads.shape"
            :options="optionsOf({ arc: 'Arc', line: 'Line' })"
            @update:model-value="lead({ shape: $event })"
          />
        </FormField>
        <FormField label="Lead-in"
          ><NumberField length :model-value="cutting.leads.inLength" @update:model-value="lead({ inLength: $event })"
        /></FormField>
        <FormField label="Lead-out"
          ><NumberField length :model-value="cutting.leads.outLength" @update:model-value="lead({ outLength: $event })"
        /></FormField>
      </div>
      <div class="fields">
        <FormField label="Micro-joint width">
          <NumberField
            length
            optional
            placeholder="none"
            :model-value="cutting.microJoints.width || undefined"
            @update:model-value="joint({ width: $event ?? 0 })"
          />
        </FormField>
        <FormField label="On parts narrower than">
          <NumberField
            length
            :disabled="!cutting.microJoints.width"
            :model-value="cutting.microJoints.partsUnder"
            @update:model-value="joint({ partsUnder: $event })"
          />
        </FormField>
        <FormField label="Joints per part">
          <NumberField
            integer
            :min="1"
            :max="8"
            :disabled="!cutting.microJoints.width"
            :model-value="cutting.microJoints.count"
            @update:model-value="joint({ count: $event })"
          />
        </FormField>
      </div>
      <CheckField :model-value="cutting.commonLines" @update:model-value="cut({ commonLines: $event })">
        Cut common lines once, where parts lie exactly one kerf apart
      </CheckField>
      <h3 class="section-title">Marking</h3>
      <div class="fields">
        <FormField label="Marking feed"
          ><NumberField v-bind="feed" :model-value="cutting.markFeed" @update:model-value="cut({ markFeed: $event })"
        /></FormField>
        <FormField label="Marking power"
          ><NumberField
            v-bind="PERCENT"
            suffix="%"
            :model-value="cutting.markPower"
            @update:model-value="cut({ markPower: $event })"
        /></FormField>
        <CheckField class="beside" :model-value="cutting.markBends" @update:model-value="cut({ markBends: $event })"
          >Mark bend lines</CheckField
        >
        <CheckField class="beside" :model-value="cutting.markText" @update:model-value="cut({ markText: $event })"
          >Mark text</CheckField
        >
      </div>
    </template>
    <h3 class="section-title">Time and cost</h3>
    <div class="fields">
      <template v-if="machine.process === 'laser'">
        <FormField label="Rapid feed"
          ><NumberField v-bind="feed" :model-value="cutting.rapidFeed" @update:model-value="cut({ rapidFeed: $event })"
        /></FormField>
        <FormField label="Acceleration">
          <NumberField
            length
            optional
            :min="1"
            :max="1e6"
            :suffix="`${lengthUnit}/s²`"
            :placeholder="lengthText(accelerationOf(cutting))"
            :model-value="cutting.acceleration"
            @update:model-value="cut({ acceleration: $event })"
          />
        </FormField>
        <FormField label="Head lift time"
          ><NumberField
            v-bind="seconds"
            :model-value="cutting.liftSeconds"
            @update:model-value="cut({ liftSeconds: $event })"
        /></FormField>
      </template>
      <template v-else>
        <FormField v-if="!hasTurret(machine)" label="One punch hit"
          ><NumberField
            v-bind="seconds"
            :model-value="cutting.hitSeconds"
            @update:model-value="cut({ hitSeconds: $event })"
        /></FormField>
        <FormField label="Shearing one blank"
          ><NumberField
            v-bind="seconds"
            :model-value="cutting.releaseSeconds"
            @update:model-value="cut({ releaseSeconds: $event })"
        /></FormField>
      </template>
      <FormField label="Sheet change"
        ><NumberField
          v-bind="seconds"
          :model-value="cutting.sheetChangeSeconds"
          @update:model-value="cut({ sheetChangeSeconds: $event })"
      /></FormField>
      <FormField label="Hourly rate"
        ><NumberField
          optional
          placeholder="not costed"
          :model-value="cutting.hourlyRate"
          @update:model-value="cut({ hourlyRate: $event })"
      /></FormField>
    </div>
  </div>
</template>

<style scoped>
.wide {
  grid-column: span 2;
}
.beside {
  align-self: end;
  height: var(--control-height);
}
</style>
