<script setup lang="ts">
import { FileInput } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import EmptyState from '../controls/EmptyState.vue'
import { droppedFiles } from '../import/pick-files'
import { useImporting } from '../stores/importing'
import { useScreen } from '../stores/screen'

/** Lets the whole window take dropped files and pasted rows. */
const [importing, screen] = [useImporting(), useScreen()]
const hovering = ref(false)

const carriesFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files')

useEventListener('dragover', (event) => {
  if (!carriesFiles(event)) return
  event.preventDefault()
  hovering.value = true
})
useEventListener('dragleave', (event) => event.relatedTarget || (hovering.value = false))
useEventListener('drop', async (event) => {
  hovering.value = false
  if (!event.dataTransfer || !carriesFiles(event)) return
  event.preventDefault()
  await importing.take(await droppedFiles(event.dataTransfer))
})
useEventListener('paste', (event) => {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  // One cell belongs to the field that has the cursor; several are an order list.
  if (
    !text.trim().includes('\t') ||
    !(screen.current === 'job' || screen.showsDemand) ||
    document.querySelector('.dialog, dialog')
  )
    return
  event.preventDefault()
  return importing.takeText(text)
})
</script>

<template>
  <div v-if="hovering" class="drop">
    <EmptyState :icon="FileInput" title="Drop to add"
      >DXF, DWG, STEP or SVG files, folders, an order list or a saved job</EmptyState
    >
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  z-index: 50;
  inset: 10px;
  display: flex;
  border: 2px dashed var(--accent);
  border-radius: 10px;
  background: var(--accent-soft);
  opacity: 0.95;
  pointer-events: none;
}
</style>
