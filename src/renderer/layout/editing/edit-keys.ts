import type { Point } from '../../../geometry/point'
import { MILLIMETRES_PER_INCH } from '../../../model/units'
import { lengthUnit } from '../../preferences'
import { ARROWS, keyOf } from '../canvas/use-navigation'
import { flip, shift, turnTogether } from './moves'
import { slide } from './snap'
import type { Editor } from './use-editor'

const NUDGE = { mm: 1, in: 0.05 * MILLIMETRES_PER_INCH }
const LONG_NUDGE_FACTOR = 10
const FINE_TURN_DEGREES = 5

export function turnSelection(editor: Editor, step: number): void {
  editor.change('Rotate', turnTogether(editor.catalogue.value, editor.chosen.value, step))
}

export function flipSelection(editor: Editor): void {
  const flipped = editor.chosen.value.map((copy) => flip(editor.catalogue.value, copy))
  editor.change('Flip', flipped)
}

/** Whether the key meant something. Arrows only lift the copies: the caller puts them down when the key comes up. */
export function pressEditKey(editor: Editor, event: KeyboardEvent): boolean {
  const key = keyOf(event)
  const control = event.ctrlKey || event.metaKey
  const count = editor.layout.value?.placements.length ?? 0
  const arrow = ARROWS[key]
  const canEdit = editor.editable.value && editor.selection.value.length > 0
  if (arrow && canEdit) nudge(editor, arrow, event)
  else if (editor.lifted.value || event.altKey) return false
  else if (control && key === 'a') editor.selection.value = Array.from({ length: count }, (_, index) => index)
  else if (control) return false
  else if (key === 'n' && count > 0) selectNext(editor, count, event.shiftKey ? -1 : 1)
  else if (key === 'Escape' && editor.selection.value.length > 0) editor.selection.value = []
  else if (!canEdit) return false
  else if (key === 'r') turnSelection(editor, event.shiftKey ? -90 : 90)
  else if (key === ',' || key === '.') turnSelection(editor, key === ',' ? FINE_TURN_DEGREES : -FINE_TURN_DEGREES)
  else if (key === 'h') flipSelection(editor)
  else if (key === 'p') editor.togglePins()
  else if (key === 'Delete' || key === 'Backspace') editor.remove()
  else return false
  return true
}

function selectNext(editor: Editor, count: number, step: number): void {
  const from = editor.selection.value.at(-1) ?? (step > 0 ? -1 : 0)
  editor.selection.value = [(from + step + count) % count]
}

function nudge(editor: Editor, direction: Point, event: KeyboardEvent): void {
  const room = editor.room.value
  const length = NUDGE[lengthUnit.value] * (event.shiftKey ? LONG_NUDGE_FACTOR : 1)
  editor.lifted.value =
    room && (event.ctrlKey || event.metaKey)
      ? slide(room, editor.chosen.value, direction)
      : shift(editor.chosen.value, { x: direction.x * length, y: direction.y * length })
}
