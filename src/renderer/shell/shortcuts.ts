import { useEventListener } from '@vueuse/core'
import type { Command } from '../controls/menu'

const HISTORY_KEYS = ['Ctrl+Z', 'Ctrl+Y']

function keysOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // On a Cyrillic or French keyboard, the key's place says more than its character.
  const place = /^(?:Key|Digit)(.)$/.exec(code)?.[1]
  const name = /^[a-z]$/i.test(key) ? key.toUpperCase() : (place ?? key)
  const keys = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+')
  return keys === 'Ctrl+Shift+Z' ? 'Ctrl+Y' : keys
}

/** Runs the command whose keys are pressed. A dialog lets only undo and redo through. */
export function useShortcuts(commands: () => readonly Command[]): void {
  useEventListener('keydown', (event) => {
    const keys = keysOf(event)
    const matching = (): Command[] => commands().filter((command) => command.keys === keys)
    const field = event.target instanceof HTMLElement ? event.target : undefined
    const ofHistory = HISTORY_KEYS.includes(keys)
    if (matching().length === 0 || (ofHistory && field?.matches('[data-typing], textarea, [type=search]'))) return
    event.preventDefault()
    if (event.repeat && !ofHistory) return
    if (document.querySelector(ofHistory ? '.dialog:not(:has([data-undoable]))' : '.dialog')) return
    // What is half typed counts: leaving the field enters it.
    if (field?.matches('[data-typing]')) {
      field.blur()
      field.focus()
    }
    return matching()
      .find(({ disabled }) => !disabled)
      ?.run()
  })
}
