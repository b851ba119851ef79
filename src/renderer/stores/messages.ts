import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface Toast {
  readonly text: string
  readonly tone: 'info' | 'good' | 'warning' | 'danger'
  readonly action?: { readonly label: string; run(): unknown }
}

interface Question {
  readonly title: string
  readonly text: string
  /** The last is the default. Cancel is always offered. */
  readonly answers: readonly string[]
  readonly dangerous?: boolean
  /** Asks for a text, which then is the reply. */
  readonly field?: { readonly label: string; readonly value: string }
}

const TOAST_MILLISECONDS = 6000
const MAX_TOASTS = 3

export const useMessages = defineStore('messages', () => {
  const toasts = shallowRef<readonly Toast[]>([])
  const question = shallowRef<Question & { reply(answer: string | undefined): void }>()

  function dismiss(toast: Toast): void {
    toasts.value = toasts.value.filter((other) => other !== toast)
  }

  /** Bad news stays until it is dismissed. */
  function tell(text: string, tone: Toast['tone'] = 'good', action?: Toast['action']): void {
    const toast = { text, tone, action }
    toasts.value = [...toasts.value.filter((other) => other.text !== text), toast].slice(-MAX_TOASTS)
    if (tone === 'good' || tone === 'info') setTimeout(() => dismiss(toast), TOAST_MILLISECONDS * (action ? 2 : 1))
  }

  /** Gives `undefined` when the planner cancels. */
  function ask(asked: Question): Promise<string | undefined> {
    question.value?.reply(undefined)
    return new Promise((resolve) => {
      question.value = {
        ...asked,
        reply(answer) {
          question.value = undefined
          resolve(answer)
        }
      }
    })
  }

  return { toasts, question, tell, dismiss, ask }
})
