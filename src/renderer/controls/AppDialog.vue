<script setup lang="ts">
import { X } from '@lucide/vue'
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import AppButton from './AppButton.vue'

/** Open for as long as it is mounted. With a `height` the body has no padding and its content does the scrolling. */
const { width = 460, height = undefined } = defineProps<{ title: string; width?: number; height?: number }>()
const emit = defineEmits<{ close: [] }>()

function focusFirst(event: Event): void {
  const dialog = event.target as HTMLElement
  event.preventDefault()
  ;(dialog.querySelector<HTMLElement>('[data-autofocus]:enabled') ?? dialog).focus()
}

/** In a table, Escape takes the typing back. Pressed once too often, it must not throw away the whole dialog. */
function stayInTable(event: KeyboardEvent): void {
  if (event.target instanceof Element && event.target.matches(':is([role=table], [role=grid]) :is(input, select)')) {
    event.preventDefault()
  }
}
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="dialog"
        :style="{ width: `${width}px`, height: height && `${height}px` }"
        :aria-describedby="undefined"
        @open-auto-focus="focusFirst"
        @escape-key-down="stayInTable"
        @interact-outside.prevent
      >
        <div class="dialog-head row">
          <DialogTitle class="grow truncate">{{ title }}</DialogTitle>
          <AppButton variant="ghost" :icon="X" label="Close" @click="emit('close')" />
        </div>
        <div class="dialog-body" :class="{ padded: !height }"><slot /></div>
        <div v-if="$slots.footer" class="dialog-foot row"><slot name="footer" /></div>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  z-index: 20;
  inset: 0;
  background: #0b101866;
}
.dialog {
  position: fixed;
  z-index: 20;
  inset: 0;
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 40px);
  height: fit-content;
  max-height: calc(100vh - 40px);
  margin: auto;
  overflow: hidden;
  border-radius: 8px;
  outline: none;
  background: var(--panel);
  box-shadow: var(--shadow);
}
.dialog-head {
  padding: 8px 8px 8px 16px;
  border-bottom: 1px solid var(--border);
  font-size: 14px;
}
.dialog-body {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  min-height: 0;
}
.dialog-body.padded {
  gap: 12px;
  padding: 16px;
  overflow: auto;
}
.dialog-foot {
  justify-content: flex-end;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
  background: var(--sunken);
}
</style>
