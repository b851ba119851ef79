<script setup lang="ts">
import { FileInput, Plus } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import { stemOf } from '../../formats/file-names'
import { messageOf } from '../../model/input-error'
import type { Machine, Station } from '../../model/machine'
import { isShaped } from '../../model/tooling/face'
import { turretProblems } from '../../model/tooling/turret'
import AppButton from '../controls/AppButton.vue'
import CheckField from '../controls/CheckField.vue'
import FormField from '../controls/FormField.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
import { changed, claimId, idsOf } from '../lists'
import { lengthUnit } from '../preferences'
import { slotsOf, withStation, withToolIn } from './turret-slots'
import TurretWheel from './TurretWheel.vue'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

const NEW_STATION_SIZE = 31.75

const wanted = ref<number>()
const notes = ref<readonly string[]>([])
const chooser = useTemplateRef('chooser')
const slots = computed(() => slotsOf(props.machine))
const slot = computed(() => slots.value.find(({ station }) => station.number === wanted.value) ?? slots.value.at(0))
const stations = computed(() => slots.value.map(({ station: { number } }) => ({ value: number, label: `T${number}` })))
const tools = computed(() => [
  { value: undefined, label: 'Empty' },
  ...props.machine.tools.filter(isShaped).map(({ id, name, station }) => ({
    value: id,
    label: `${name || id}${station === undefined ? ' (cabinet)' : ''}`
  }))
])

const setStation = (station: Station): void => emit('edit', withStation(props.machine, station), 'Change station')

function setDeadZone(station: Station, change: Partial<Station['deadZone']>): void {
  const deadZone = { side: 0, depth: 0, ...station.deadZone, ...change }
  setStation({ ...station, deadZone: deadZone.side + deadZone.depth > 0 ? deadZone : undefined })
}

function setAngle(id: string, angle: number | undefined): void {
  const turned = changed(props.machine.tools, [{ id }], (tool) => ({ ...tool, angle }))
  emit('edit', { ...props.machine, tools: turned }, 'Change mounting angle')
}

function addStation(): void {
  wanted.value = (slots.value.at(-1)?.station.number ?? 0) + 1
  setStation({ number: wanted.value, size: NEW_STATION_SIZE })
}

async function addFromDrawing(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement
  const file = input.files?.[0]
  if (!file) return
  try {
    const { readToolDrawing } = await import('../../formats/tool-drawing')
    const { outline, warnings } = readToolDrawing(new Uint8Array(await file.arrayBuffer()), file.name)
    const name = stemOf(file.name)
    const tool = {
      id: claimId(idsOf(props.machine.tools), name),
      name,
      overhang: 0,
      shape: 'special',
      outline
    } as const
    emit('edit', { ...props.machine, tools: [...props.machine.tools, tool] }, 'Add tool')
    notes.value = [`"${name}" is in the cabinet. If it forms, say so under Punch tools.`, ...warnings]
  } catch (error) {
    notes.value = [messageOf(error)]
  }
  input.value = ''
}
</script>

<template>
  <div class="turret">
    <TurretWheel class="wheel" :slots="slots" :selected="slot?.station.number" @select="wanted = $event" />
    <div class="stack side">
      <div class="row">
        <AppButton :icon="Plus" @click="addStation">Add station</AppButton>
        <AppButton :icon="FileInput" @click="chooser?.click()">Tool from DXF</AppButton>
        <input ref="chooser" type="file" accept=".dxf" hidden @change="addFromDrawing" />
      </div>
      <NoticeBar v-for="note in [...notes, ...turretProblems(machine, lengthUnit)]" :key="note" tone="warning">{{
        note
      }}</NoticeBar>
      <div v-if="slot" class="fields">
        <FormField label="Station">
          <SelectField :model-value="slot.station.number" :options="stations" @update:model-value="wanted = $event" />
        </FormField>
        <FormField label="Tool">
          <SelectField
            :model-value="slot.tool?.id"
            :options="tools"
            @update:model-value="emit('edit', withToolIn(machine, slot.station, $event), 'Change turret')"
          />
        </FormField>
        <FormField label="Largest tool">
          <NumberField
            length
            positive
            :model-value="slot.station.size"
            @update:model-value="setStation({ ...slot.station, size: $event ?? slot.station.size })"
          />
        </FormField>
        <FormField label="Mounting angle">
          <NumberField
            optional
            suffix="°"
            placeholder="0"
            :max="360"
            :disabled="!slot.tool || slot.station.autoIndex"
            :model-value="slot.tool?.angle"
            @update:model-value="slot.tool && setAngle(slot.tool.id, $event)"
          />
        </FormField>
        <FormField label="Dead zone beside a clamp">
          <NumberField
            length
            optional
            placeholder="none"
            title="To each side of a clamp's middle"
            :model-value="slot.station.deadZone?.side"
            @update:model-value="setDeadZone(slot.station, { side: $event ?? 0 })"
          />
        </FormField>
        <FormField label="Dead zone's depth">
          <NumberField
            length
            optional
            placeholder="none"
            title="From the gripped edge"
            :model-value="slot.station.deadZone?.depth"
            @update:model-value="setDeadZone(slot.station, { depth: $event ?? 0 })"
          />
        </FormField>
        <CheckField
          :model-value="slot.station.autoIndex ?? false"
          @update:model-value="setStation({ ...slot.station, autoIndex: $event || undefined })"
          >Auto-index</CheckField
        >
      </div>
      <p class="muted small">
        With a shaped tool in a station, parts are tooled and the machine gets a program of hits. Dashed stations turn.
      </p>
    </div>
  </div>
</template>

<style scoped>
.turret {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 350px;
  gap: 14px;
  min-height: 0;
  padding: 10px 14px;
}

.wheel {
  width: 100%;
  height: 100%;
}

.side {
  overflow-y: auto;
}

.fields {
  grid-template-columns: 1fr 1fr;
}
</style>
