<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { DxfLayer, LayerRole } from '../../formats/dxf/reading'
import AppButton from '../controls/AppButton.vue'
import { optionsOf } from '../controls/options'
import SegmentedField from '../controls/SegmentedField.vue'
import SelectField from '../controls/SelectField.vue'
import { useDrawings } from '../stores/drawings'
import { useMessages } from '../stores/messages'
import { useSettings } from '../stores/settings'
import { counted } from '../units'

defineProps<{ layers: readonly DxfLayer[] }>()
const [drawings, settings, messages] = [useDrawings(), useSettings(), useMessages()]

const ROLES = optionsOf<LayerRole>({
  cut: 'Cut',
  slit: 'Slit',
  mark: 'Mark',
  bend: 'Bend',
  form: 'Form',
  ignore: 'Ignore'
})

const profiles = computed(() => [
  { value: '', label: 'Guess the roles' },
  ...drawings.profiles.map(({ name }) => ({ value: name, label: name }))
])
const altered = computed(
  () =>
    JSON.stringify(drawings.layers) !==
    JSON.stringify(drawings.profiles.find(({ name }) => name === settings.layerProfile)?.layers ?? {})
)

function choose({ name }: DxfLayer, role: LayerRole): Promise<void> {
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
    <li v-for="layer in layers" :key="layer.name" class="row">
      <span class="grow truncate">
        <b class="name">{{ layer.name }}</b>
        <span class="muted small">{{
          [counted(layer.entities, 'entity', 'entities'), layer.role === layer.guess && layer.reason]
            .filter(Boolean)
            .join(', ')
        }}</span>
      </span>
      <SegmentedField
        :label="`Role of layer ${layer.name}`"
        :model-value="layer.role"
        :options="ROLES"
        @update:model-value="choose(layer, $event)"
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
.profile {
  width: 170px;
}
.layers {
  gap: 3px;
}
</style>
