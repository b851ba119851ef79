import { computed, type ComputedRef, shallowRef, watch } from 'vue'
import type { Point } from '../../../geometry/point'
import type { PointerTool, SheetPointer } from '../canvas/use-navigation'
import { catchPoint } from './picking'
import type { Editor } from './use-editor'

const CATCH_PIXELS = 9

export interface MeasureTool extends PointerTool {
  /** From the first click to the second, or to the pointer. Before any click both ends are at the pointer. */
  readonly ends: ComputedRef<readonly [Point, Point] | undefined>
  clear(): void
}

export function useMeasureTool(editor: Editor): MeasureTool {
  const clicked = shallowRef<readonly Point[]>([])
  const hovering = shallowRef<Point>()

  function caught(pointer: SheetPointer): Point {
    const room = editor.wholeRoom.value
    return room && !pointer.alt ? catchPoint(room, pointer, CATCH_PIXELS * pointer.pixel) : pointer
  }

  function clear(): void {
    clicked.value = []
    hovering.value = undefined
  }
  watch(editor.layout, clear)

  return {
    ends: computed(() => {
      const [from, to = from] = [...clicked.value, ...(hovering.value ? [hovering.value] : [])]
      return from && [from, to]
    }),
    clear,
    press: () => undefined,
    click: (pointer) => (clicked.value = [...(clicked.value.length === 1 ? clicked.value : []), caught(pointer)]),
    hover: (pointer) => (hovering.value = pointer && caught(pointer))
  }
}
