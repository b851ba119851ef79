<script setup lang="ts">
import { Plus } from '@lucide/vue'
import AppButton from '../controls/AppButton.vue'

/** The library's records down the left, and the chosen one's editor in the slot. `tools` replaces the button for a new `noun`. */
defineProps<{ noun?: string; records: readonly { id: string; name: string; note: string }[] }>()
const chosen = defineModel<string | undefined>({ required: true })
defineEmits<{ add: [] }>()
</script>

<template>
  <div class="records">
    <div class="pane list">
      <div class="toolbar">
        <slot name="tools"
          ><AppButton :icon="Plus" @click="$emit('add')">New {{ noun }}</AppButton></slot
        >
      </div>
      <ul>
        <li v-for="{ id, name, note } in records" :key="id">
          <button type="button" class="pick" :aria-current="id === chosen" @click="chosen = id">
            <span class="truncate">{{ name }}</span>
            <span class="muted small truncate">{{ note }}</span>
          </button>
        </li>
      </ul>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.records {
  display: flex;
  flex: 1;
  min-height: 0;
}
.list {
  flex: 0 0 230px;
  border-right: 1px solid var(--border);
}
ul {
  overflow: auto;
}
.pick {
  flex-direction: column;
  align-items: stretch;
  gap: 0;
  padding: 6px 12px;
  border-bottom: 1px solid var(--border);
}
</style>
