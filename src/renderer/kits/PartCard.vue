<script setup lang="ts">
import type { Part } from '../../model/part'
import PartThumbnail from '../layout/PartThumbnail.vue'

defineProps<{ part: Part; colour: string; selected: boolean; place?: number; tabStop: boolean }>()
</script>

<template>
  <li class="row card" :class="{ selected }" draggable="true">
    <button type="button" class="row grow" :data-part="part.id" :tabindex="tabStop ? 0 : -1" :aria-pressed="selected">
      <span v-if="place" class="muted small place">{{ place }}</span>
      <span class="picture"><PartThumbnail :drawing="part" :colour="colour" /></span>
      <span class="grow truncate" :title="part.name">{{ part.name || part.id }}</span>
      <span class="muted small">×{{ part.quantity }}</span>
    </button>
    <slot />
  </li>
</template>

<style scoped>
.card {
  flex: none;
  gap: 0;
  height: 32px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--raised);
  /* A job may have thousands of parts. */
  content-visibility: auto;
}

.card:hover {
  border-color: var(--border-strong);
}

.card.selected {
  border-color: var(--accent);
  background: var(--accent-soft);
}

button {
  gap: 6px;
  height: 100%;
  padding: 0 7px;
  border-radius: var(--radius);
  outline-offset: -2px;
  cursor: grab;
}

.place {
  min-width: 10px;
}

.picture {
  flex: none;
  width: 28px;
  height: 22px;
}
</style>
