<script setup lang="ts">
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import { useFiles } from '../stores/files'
import { useScreen } from '../stores/screen'

const emit = defineEmits<{ close: [] }>()
const files = useFiles()
const screen = useScreen()

const KEYS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Job: {
    'Ctrl+N, Ctrl+O, Ctrl+S': 'New, open, save',
    'Ctrl+I': 'Add files',
    'Ctrl+V': 'Add rows from a spreadsheet',
    Insert: 'Add a rectangle',
    'Ctrl+Enter': 'Nest, or stop',
    'Ctrl+E': 'Export',
    'Ctrl+Z, Ctrl+Y': 'Undo, redo',
    'Ctrl+1, 2, 3, 4': 'Job, kits, library, production',
    'Ctrl++, Ctrl+−, Ctrl+0': 'Larger, smaller, usual text'
  },
  Tables: {
    'Enter, ↑ ↓': 'Next or previous row',
    Tab: 'Next cell',
    'Shift+↑ ↓': 'Select rows, to edit them together',
    Esc: 'Take back the typing',
    F4: 'Rules of the part'
  },
  Layout: {
    'N, Shift+N': 'Select the next or previous part',
    '← ↑ → ↓': 'Move it',
    'R, P, Delete': 'Rotate, pin, take off',
    'M, F': 'Measure, fit in view'
  }
}
</script>

<template>
  <AppDialog title="Shortcuts" :width="780" @close="emit('close')">
    <div class="groups">
      <section v-for="(keys, group) in KEYS" :key="group" class="stack">
        <h3 class="section-title">{{ group }}</h3>
        <dl class="stack">
          <div v-for="(meaning, key) in keys" :key="key" class="row">
            <dt class="grow">{{ meaning }}</dt>
            <dd>
              <kbd class="badge">{{ key }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
    <template #footer>
      <span class="grow muted small">A length may be typed in either unit: 12 mm, 0.5 in, 1 1/2".</span>
      <span class="muted small">Nestwright {{ files.started?.version }}</span>
      <AppButton @click="screen.dialog = 'guide'">Open the guide</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.groups {
  columns: 2;
  column-gap: 40px;
}
section {
  padding-bottom: 16px;
  break-inside: avoid;
}
kbd {
  border-radius: 4px;
  font-family: inherit;
}
</style>
