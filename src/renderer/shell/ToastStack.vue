<script setup lang="ts">
import { X } from '@lucide/vue'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { type Toast, useMessages } from '../stores/messages'

const messages = useMessages()

function act(toast: Toast): unknown {
  messages.dismiss(toast)
  return toast.action?.run()
}
</script>

<template>
  <section class="toasts stack" aria-label="Messages" aria-live="polite">
    <NoticeBar v-for="toast in messages.toasts" :key="toast.text" :tone="toast.tone">
      {{ toast.text }}
      <template #actions>
        <AppButton v-if="toast.action" @click="act(toast)">{{ toast.action.label }}</AppButton>
        <AppButton variant="ghost" :icon="X" label="Dismiss" @click="messages.dismiss(toast)" />
      </template>
    </NoticeBar>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  z-index: 40;
  inset: auto 12px 12px;
  align-items: flex-end;
  pointer-events: none;
}
/* A dialog keeps its buttons at the lower right. */
body:has(.dialog) .toasts {
  inset: 12px 12px auto;
  align-items: center;
}
.notice {
  max-width: 520px;
  padding-right: 4px;
  box-shadow: var(--shadow);
  white-space: pre-line;
  pointer-events: auto;
}
</style>
