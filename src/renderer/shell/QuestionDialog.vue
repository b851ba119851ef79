<script setup lang="ts">
import { ref, watch } from 'vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import FormField from '../controls/FormField.vue'
import { useMessages } from '../stores/messages'

const messages = useMessages()
const typed = ref('')

watch(
  () => messages.question,
  (question) => (typed.value = question?.field?.value ?? '')
)

function answer(chosen: string | undefined): void {
  const { question } = messages
  if (!question?.field) question?.reply(chosen)
  else if (typed.value.trim() !== '') question.reply(typed.value.trim())
}
</script>

<template>
  <AppDialog v-if="messages.question" :title="messages.question.title" @close="messages.question.reply(undefined)">
    <p>{{ messages.question.text }}</p>
    <FormField v-if="messages.question.field" :label="messages.question.field.label">
      <input
        v-model="typed"
        class="input"
        data-autofocus
        @focus="($event.target as HTMLInputElement).select()"
        @keydown.enter.prevent="answer(undefined)"
      />
    </FormField>
    <template #footer>
      <AppButton :data-autofocus="messages.question.dangerous" @click="messages.question.reply(undefined)"
        >Cancel</AppButton
      >
      <template v-for="(text, index) in messages.question.answers" :key="text">
        <AppButton v-if="index < messages.question.answers.length - 1" @click="answer(text)">{{ text }}</AppButton>
        <AppButton
          v-else
          :variant="messages.question.dangerous ? 'danger' : 'primary'"
          data-autofocus
          @click="answer(text)"
          >{{ text }}</AppButton
        >
      </template>
    </template>
  </AppDialog>
</template>
