<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui'
import type { Point } from '../../geometry/point'
import type { MenuEntry } from './menu'
import MenuItems from './MenuItems.vue'

/** A context menu, open for as long as it is mounted. `at` is in the window's pixels. */
defineProps<{ entries: readonly MenuEntry[]; at: Point; label: string }>()
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <DropdownMenuRoot open :modal="false" @update:open="emit('close')">
    <DropdownMenuTrigger
      class="anchor"
      tabindex="-1"
      :aria-label="label"
      :style="{ left: `${at.x}px`, top: `${at.y}px` }"
    />
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu"
        align="start"
        :collision-padding="8"
        @close-auto-focus.prevent
        @contextmenu.prevent
      >
        <MenuItems :entries="entries" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style scoped>
.anchor {
  position: fixed;
  width: 0;
  height: 0;
  padding: 0;
  border: 0;
}
</style>
