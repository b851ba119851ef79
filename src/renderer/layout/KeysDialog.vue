<script setup lang="ts">
import AppDialog from '../controls/AppDialog.vue'

defineEmits<{ close: [] }>()

const KEYS = [
  ['Pan', 'Drag the background, or with the right button'],
  ['Zoom; fit the sheet', 'Wheel, + or −; F'],
  ['Select the next or previous part', 'N, Shift+N'],
  ['Select several; all', 'Shift+click or Shift+drag; Ctrl+A'],
  ['Nudge; ten times as far', 'Arrows; Shift+arrows'],
  ['Push until it touches', 'Ctrl+arrows'],
  ['Drag without snapping', 'Hold Alt'],
  ['Rotate; in fine steps', 'R, Shift+R; comma, full stop'],
  ['Flip over', 'H'],
  ['Pin or unpin', 'P'],
  ['Take off the sheet', 'Delete'],
  ['Start point, micro-joint, cut order', 'Right click, or Shift+F10'],
  ['Measure', 'M'],
  ['Cancel a drag, or deselect', 'Escape']
]
</script>

<template>
  <AppDialog title="Mouse and keys in the layout" @close="$emit('close')">
    <dl class="keys">
      <template v-for="[action, keys] in KEYS" :key="action">
        <dt>{{ action }}</dt>
        <dd class="muted">{{ keys }}</dd>
      </template>
    </dl>
  </AppDialog>
</template>

<style scoped>
.keys {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 20px;
}
</style>
