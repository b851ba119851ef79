<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { DxfColour, DxfLayer, LayerRole } from '../../formats/dxf/reading'
import AppButton from '../controls/AppButton.vue'
import SegmentedField from '../controls/SegmentedField.vue'
import SelectField from '../controls/SelectField.vue'
import { useDrawings } from '../stores/drawings'
import { useMessages } from '../stores/messages'
import { useSettings } from '../stores/settings'
import { counted } from '../units'
import { colourKey, ROLE_OPTIONS, swatchOf } from './roles'

const { colours = [], ...props } = defineProps<{ layers: readonly DxfLayer[]; colours?: readonly DxfColour[] }>()
const drawings = useDrawings()
const settings = useSettings()
const messages = useMessages()

/** Colours are listed only where they could tell some lines from others. */
const rows = computed(() => [
  ...props.layers.map(({ name, role, guess, reason, entities }) => ({
    key: name,
    name,
    label: `Role of layer ${name}`,
    role,
    swatch: undefined,
    notes: [counted(entities, 'entity', 'entities'), role === guess && reason]
  })),
  ...(colours.length > 1 || colours.some(({ role }) => role !== 'cut') ? colours : []).map(
    ({ name, role, entities }) => ({
      key: colourKey(name),
      name: /^[a-z]/.test(name) ? name : `colour ${name}`,
      label: `Role of colour ${name}`,
      role,
      swatch: swatchOf(name),
      notes: [`${entities} on the cut layers`]
    })
  )
])

const profiles = computed(() => [
  { value: '', label: 'Guess the roles' },
  ...drawings.profiles.map(({ name }) => ({ value: name, label: name }))
])
const altered = computed(
  () =>
    JSON.stringify(drawings.layers) !==
    JSON.stringify(drawings.profiles.find(({ name }) => name === settings.layerProfile)?.layers ?? {})
)

function choose(name: string, role: LayerRole): Promise<void> {
  const others = Object.entries(drawings.layers).filter(([other]) => other.toLowerCase() !== name.toLowerCase())
  return drawings.setLayers(Object.fromEntries([...others, [name, role]]))
}

async function remember(): Promise<void> {
  const text = 'The next import starts with these roles. Name them after the customer or the CAD program.'
  const name = await messages.ask({
    title: 'Remember the layers',
    text,
    answers: ['Remember'],
    field: { label: 'Profile name', value: settings.layerProfile }
  })
  if (name !== undefined) await drawings.saveProfile(name)
}

async function forget(): Promise<void> {
  const text = `The profile “${settings.layerProfile}” will be deleted.`
  if (await messages.ask({ title: 'Delete the profile?', text, answers: ['Delete'], dangerous: true }))
    await drawings.deleteProfile(settings.layerProfile)
}
</script>

<template>
  <div class="row head">
    <h3 class="section-title grow">Layers, in all files</h3>
    <AppButton v-if="altered" @click="remember">Remember</AppButton>
    <SelectField
      v-if="profiles.length > 1"
      class="profile"
      label="Layer profile"
      :model-value="settings.layerProfile"
      :options="profiles"
      @update:model-value="drawings.useProfile"
    />
    <AppButton v-if="settings.layerProfile" variant="ghost" :icon="Trash2" label="Delete the profile" @click="forget" />
  </div>
  <ul class="stack layers">
    <li v-for="{ key, name, label, role, swatch, notes } in rows" :key="key" class="row">
      <span class="grow truncate" :title="notes.filter(Boolean).join(', ')">
        <b class="name"><span v-if="swatch" class="swatch" :style="{ background: swatch }" />{{ name }}</b>
        <span class="muted small">{{ notes.filter(Boolean).join(', ') }}</span>
      </span>
      <SegmentedField
        :label="label"
        :model-value="role"
        :options="ROLE_OPTIONS"
        @update:model-value="choose(key, $event)"
      />
    </li>
  </ul>
</template>

<style scoped>
.head,
.layers {
  --control-height: 26px;
}
.head {
  min-height: 26px;
  margin-bottom: -4px;
}
.name {
  display: inline-block;
  min-width: 72px;
  margin-right: 6px;
  font-weight: 600;
}
.swatch {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border: 1px solid var(--border-strong);
  border-radius: 50%;
}
.profile {
  width: 170px;
}
.layers {
  gap: 3px;
}
</style>
