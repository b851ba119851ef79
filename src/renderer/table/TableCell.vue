<script setup lang="ts" generic="Row">
import type { MadeOf } from '../../model/materials'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
import TextField from '../controls/TextField.vue'
import type { Cell } from './column'

/** `targets` gives the rows that an edit here applies to. */
defineProps<{ cell: Cell<Row>; row: Row; label: string; tabindex: number; targets: (row: Row) => readonly Row[] }>()
</script>

<template>
  <slot v-if="cell.kind === 'slot'" />
  <span v-else-if="cell.kind === 'plain'" class="truncate plain" :title="cell.get(row)">{{ cell.get(row) }}</span>
  <span v-else-if="cell.fixed?.(row) !== undefined" class="truncate plain muted">{{ cell.fixed?.(row) }}</span>
  <TextField
    v-else-if="cell.kind === 'text'"
    :model-value="cell.get(row)"
    :label="label"
    :list="cell.list"
    :check="cell.check"
    :placeholder="cell.placeholder?.(row)"
    :tabindex="tabindex"
    @update:model-value="cell.set(targets(row), $event.trim() || undefined)"
  />
  <NumberField
    v-else-if="cell.kind === 'number'"
    v-bind="{ ...cell.rules, gauged: undefined }"
    :thickness-of="cell.rules.gauged ? (row as MadeOf) : undefined"
    :model-value="cell.get(row)"
    :label="label"
    suffix=""
    :placeholder="cell.placeholder?.(row)"
    :tabindex="tabindex"
    @update:model-value="cell.set(targets(row), $event)"
    @retyped="cell.set(targets(row), cell.get(row))"
  />
  <SelectField
    v-else
    :model-value="cell.get(row)"
    :options="cell.options"
    :label="label"
    :placeholder="cell.placeholder?.(row)"
    :tabindex="tabindex"
    @update:model-value="cell.set(targets(row), $event)"
  />
</template>

<style scoped>
.plain {
  padding: 0 8px;
}
.numeric > .plain {
  padding-left: 0;
}
</style>
