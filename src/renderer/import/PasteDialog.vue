<script setup lang="ts">
import { ref } from 'vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import { lengthUnit } from '../preferences'
import { useImporting } from '../stores/importing'

const emit = defineEmits<{ close: [] }>()
const importing = useImporting()

const EXAMPLES = {
  mm: 'Name\tWidth\tHeight\tQty\nDoor\t600\t400\t20\nShelf\t580\t300\t40',
  in: 'Name\tWidth\tHeight\tQty\nDoor\t24\t16\t20\nShelf\t22 1/2\t12\t40'
}

const text = ref('')

function next(): Promise<void> {
  emit('close')
  return importing.takeText(text.value)
}
</script>

<template>
  <AppDialog title="Rows from a spreadsheet" :width="640" @close="emit('close')">
    <p class="muted">Copy the rows with their headings, and paste them here. You match the columns in the next step.</p>
    <textarea
      v-model="text"
      class="input"
      rows="12"
      wrap="off"
      aria-label="Pasted rows"
      spellcheck="false"
      :placeholder="EXAMPLES[lengthUnit]"
      data-autofocus
    />
    <template #footer>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" :disabled="text.trim() === ''" @click="next">Next</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
textarea {
  height: auto;
  padding: 8px;
  tab-size: 20;
  resize: none;
}
</style>
