<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue'
import { useMessages } from '../stores/messages'

defineOptions({ inheritAttrs: false })

/** Reports its text on Enter or on leaving, so that one edit is one undo step. Escape takes the typing back. */
const props = defineProps<{
  modelValue: string | undefined
  /** The accessible name, where no `FormField` gives one. */
  label?: string
  suffix?: string
  /** Says what is wrong with a text, which is then not reported. */
  check?: (text: string) => string | undefined
}>()
const emit = defineEmits<{ 'update:modelValue': [text: string]; typing: [text: string] }>()

const input = useTemplateRef('input')
const draft = ref<string>()
const problem = ref<string>()
/** Whether the next click places the caret. The first selects the text, also in a field that a key has led to. */
const clicked = ref(false)

function selectAll(): void {
  clicked.value = false
  input.value?.select()
}

function press(event: MouseEvent): void {
  if (clicked.value || draft.value !== undefined || document.activeElement !== input.value) return
  event.preventDefault()
  input.value?.select()
}

function type(): void {
  draft.value = input.value?.value ?? ''
  problem.value = props.check?.(draft.value)
  input.value?.setCustomValidity(problem.value ?? '')
  if (!problem.value) emit('typing', draft.value)
}

function forget(): void {
  draft.value = problem.value = undefined
  input.value?.setCustomValidity('')
}

function commit(): void {
  if (draft.value !== undefined && !problem.value) emit('update:modelValue', draft.value)
  forget()
}

function leave(): void {
  if (problem.value) {
    const place = props.label ? ` for ${props.label}` : ''
    useMessages().tell(`“${draft.value}” was not taken${place}. ${problem.value}`, 'warning')
  }
  commit()
}

/** Keeps the cursor in a field whose text is refused, and says why. */
function holdIfRefused(event: KeyboardEvent): void {
  if (!problem.value) return
  event.preventDefault()
  event.stopPropagation()
  input.value?.reportValidity()
}

function enter(event: KeyboardEvent): void {
  if (problem.value) return holdIfRefused(event)
  commit()
  void nextTick(() => document.activeElement === input.value && selectAll())
}

function escape(event: KeyboardEvent): void {
  if (draft.value === undefined) return
  event.stopPropagation()
  emit('typing', props.modelValue ?? '')
  forget()
}
</script>

<template>
  <span class="field">
    <input
      ref="input"
      class="input"
      autocomplete="off"
      spellcheck="false"
      :style="suffix ? { paddingRight: `${suffix.length + 2}ch` } : undefined"
      :value="draft ?? modelValue"
      :aria-label="label"
      :aria-invalid="problem !== undefined"
      :title="problem"
      :data-typing="draft !== undefined || undefined"
      v-bind="$attrs"
      @input="type"
      @focus="selectAll"
      @mousedown="press"
      @click="clicked = true"
      @blur="leave"
      @keydown.tab="holdIfRefused"
      @keydown.enter="enter"
      @keydown.esc="escape"
    />
    <span v-if="suffix" class="suffix" aria-hidden="true">{{ suffix }}</span>
  </span>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  align-items: center;
  min-width: 0;
}
.suffix {
  position: absolute;
  right: 7px;
  color: var(--text-muted);
  font-size: var(--font-small);
  pointer-events: none;
}
</style>
