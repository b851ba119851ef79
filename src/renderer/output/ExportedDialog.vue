<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { type Exported, host } from '../host'
import { counted } from '../units'

defineProps<{ exported: Exported }>()
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <AppDialog title="Exported" :width="560" @close="emit('close')">
    <NoticeBar tone="good">{{ counted(exported.files.length, 'file') }} written to {{ exported.folder }}</NoticeBar>
    <NoticeBar v-for="warning in exported.warnings" :key="warning" tone="warning">{{ warning }}</NoticeBar>
    <ul class="written muted small">
      <li v-for="file in exported.files" :key="file" class="truncate" :title="file">{{ file }}</li>
    </ul>
    <template #footer>
      <AppButton :icon="FolderOpen" @click="host.showExport({ folder: exported.folder })">Show the folder</AppButton>
      <AppButton variant="primary" data-autofocus @click="emit('close')">Done</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.written {
  columns: 2;
}
</style>
