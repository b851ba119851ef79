<script setup lang="ts">
import { Check } from '@lucide/vue'
import { DropdownMenuItem, DropdownMenuSeparator } from 'reka-ui'
import type { MenuEntry } from './menu'

/** Serves the menu bar as well as a drop-down: both provide the same menu context. */
defineProps<{ entries: readonly MenuEntry[] }>()
</script>

<template>
  <template v-for="(entry, index) in entries" :key="index">
    <DropdownMenuSeparator v-if="entry === 'separator'" class="menu-separator" />
    <DropdownMenuItem
      v-else
      class="menu-item"
      :role="entry.checked === undefined ? 'menuitem' : entry.toggle ? 'menuitemcheckbox' : 'menuitemradio'"
      :aria-checked="entry.checked"
      :disabled="entry.disabled"
      :title="entry.hint"
      @select="entry.run()"
    >
      <span class="menu-icon" aria-hidden="true">
        <component :is="entry.checked ? Check : entry.icon" v-if="entry.checked || entry.icon" :size="14" />
      </span>
      <span class="grow truncate">{{ entry.label }}</span>
      <span v-if="entry.keys" class="muted small">{{ entry.keys }}</span>
    </DropdownMenuItem>
  </template>
</template>

<style>
.menu {
  z-index: 30;
  min-width: 220px;
  max-width: 420px;
  max-height: var(--reka-popper-available-height);
  padding: 4px;
  overflow: auto;
  border-radius: 7px;
  outline: none;
  background: var(--raised);
  box-shadow: var(--shadow);
}
.menu-item {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 28px;
  padding: 0 10px 0 6px;
  border-radius: 4px;
  outline: none;
  cursor: default;
}
.menu-item .truncate {
  padding-right: 16px;
}
.menu-item[data-highlighted] {
  background: var(--accent-soft);
}
.menu-item[data-disabled] {
  opacity: 0.45;
}
.menu-icon {
  display: flex;
  flex: none;
  width: 16px;
  color: var(--text-muted);
}
.menu-separator {
  height: 1px;
  margin: 4px 0;
  background: var(--border);
}
</style>
