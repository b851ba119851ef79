import type { Component } from 'vue'

export interface Command {
  readonly label: string
  readonly icon?: Component
  /** As shown, and as matched: "Ctrl+Shift+S". */
  readonly keys?: string
  readonly hint?: string
  readonly checked?: boolean
  /** Makes `checked` a switch of its own, not one choice among several. */
  readonly toggle?: true
  readonly disabled?: boolean
  run(): unknown
}

export type MenuEntry = Command | 'separator'

/** For a menu that closes: its command may have put the cursor in a new row or a dialog, where it should stay. */
export function keepMovedFocus(event: Event): void {
  if (document.activeElement?.closest('.table, .dialog, dialog')) event.preventDefault()
}
