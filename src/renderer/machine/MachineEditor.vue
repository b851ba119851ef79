<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Machine } from '../../model/machine'
import TabStrip, { type Tab } from '../controls/TabStrip.vue'
import ClampList from './ClampList.vue'
import CuttingTable from './CuttingTable.vue'
import MachineBasics from './MachineBasics.vue'
import PostSettings from './PostSettings.vue'
import PressPage from './PressPage.vue'
import ToolList from './ToolList.vue'
import TurretPage from './TurretPage.vue'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

const PAGES = {
  basics: MachineBasics,
  clamps: ClampList,
  press: PressPage,
  tools: ToolList,
  turret: TurretPage,
  table: CuttingTable,
  output: PostSettings
}

const wanted = ref<keyof typeof PAGES>('basics')
const tabs = computed((): Tab<keyof typeof PAGES>[] => {
  const { process, clamps, tools, cutting } = props.machine
  return [
    { value: 'basics', label: 'General' },
    { value: 'clamps', label: 'Clamps', count: clamps.length },
    ...(process === 'punch'
      ? ([
          { value: 'press', label: 'Press' },
          { value: 'tools', label: 'Punch tools', count: tools.length },
          { value: 'turret', label: 'Turret' }
        ] as const)
      : []),
    { value: 'table', label: process === 'punch' ? 'Materials' : 'Cutting data', count: cutting.table.length },
    { value: 'output', label: 'Output' }
  ]
})
const page = computed(() => (tabs.value.some(({ value }) => value === wanted.value) ? wanted.value : 'basics'))
const pass = (machine: Machine, label: string): void => emit('edit', machine, label)
</script>

<template>
  <div class="pane">
    <div class="toolbar">
      <TabStrip :model-value="page" :tabs="tabs" label="Machine settings" @update:model-value="wanted = $event" />
      <span class="grow" />
      <slot name="actions" />
    </div>
    <component :is="PAGES[page]" :machine="machine" @edit="pass" />
  </div>
</template>
