<script setup lang="ts" generic="Row extends { readonly id: string }">
import { Plus, Trash2 } from '@lucide/vue'
import { type Component, computed, ref, useTemplateRef } from 'vue'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import { without } from '../lists'
import type { Column } from './column'
import DataTable from './DataTable.vue'

/** A short list of records that is typed in place. The slot explains what they are for. */
const props = defineProps<{
  rows: readonly Row[]
  columns: readonly Column<Row>[]
  /** What one row is called. */
  noun: string
  icon: Component
  nameOf: (row: Row) => string
  create: () => Row
}>()
const emit = defineEmits<{ edit: [rows: Row[], label: string] }>()

const table = useTemplateRef('table')
const selected = ref<readonly string[]>([])
const chosen = computed(() => props.rows.filter(({ id }) => selected.value.includes(id)))

function add(): void {
  const row = props.create()
  emit('edit', [...props.rows, row], `Add ${props.noun}`)
  requestAnimationFrame(() => void table.value?.reveal(row.id, props.columns[0].key))
}

function remove(rows: readonly Row[]): void {
  emit('edit', without(props.rows, rows), `Remove ${props.noun}`)
  selected.value = []
}
</script>

<template>
  <div v-if="rows.length > 0" class="pane">
    <div class="toolbar">
      <AppButton :icon="Plus" @click="add">Add {{ noun }}</AppButton>
      <AppButton variant="ghost" :icon="Trash2" :disabled="chosen.length === 0" @click="remove(chosen)"
        >Remove</AppButton
      >
      <p class="grow muted small note"><slot /></p>
    </div>
    <DataTable
      ref="table"
      v-model:selected="selected"
      :rows="rows"
      :columns="columns"
      :label="`List of ${noun}s`"
      :name-of="nameOf"
      @remove="remove"
    />
  </div>
  <EmptyState v-else :icon="icon" :title="`No ${noun}s yet`">
    <slot />
    <template #actions>
      <AppButton :icon="Plus" @click="add">Add {{ noun }}</AppButton>
    </template>
  </EmptyState>
</template>

<style scoped>
.note {
  padding: 3px 0 3px 10px;
  line-height: 1.25;
}
</style>
