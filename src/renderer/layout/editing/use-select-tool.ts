import { type Ref, ref, type ShallowRef, shallowRef } from 'vue'
import { type Box, boxOfPoints } from '../../../geometry/box'
import { bearing, distance, type Point } from '../../../geometry/point'
import { toDegrees } from '../../../geometry/pose'
import type { Placement } from '../../../model/plan'
import type { Drag, PointerTool, SheetPointer } from '../canvas/use-navigation'
import { viewOptions } from '../view-options'
import { canTurn, centreOf, shift, turnTo } from './moves'
import { copiesWithin, pickCopy, withPassengers } from './picking'
import { snap } from './snap'
import type { Editor } from './use-editor'

const PICK_PIXELS = 3
const SNAP_PIXELS = 8
const HANDLE_PIXELS = 18
const HANDLE_REACH_PIXELS = 8
/** While the pointer moves, contacts are found only this closely. */
const COARSE_PIXELS = 0.3
const MAX_SNAPPED_COPIES = 20
/** The handle turns in whole degrees, and catches at multiples of this. */
const NOTCH_DEGREES = 15
const NOTCH_REACH_DEGREES = 3

/** The knob above a single selected copy that may turn, and the point that it stands on. */
export function turnHandle(editor: Editor, pixel: number): { foot: Point; knob: Point } | undefined {
  const [copy, another] = editor.chosen.value
  const catalogue = editor.catalogue.value
  if (!editor.editable.value || editor.lifted.value || !copy || another) return undefined
  if (!canTurn(catalogue.rules(copy.part).rotations, copy.rotation)) return undefined
  const box = catalogue.box(copy)
  const foot = { x: centreOf(box).x, y: box.maxY }
  return { foot, knob: { x: foot.x, y: foot.y + HANDLE_PIXELS * pixel } }
}

export interface SelectTool extends PointerTool {
  readonly hovered: Ref<number | 'handle' | undefined>
  readonly marquee: ShallowRef<Box | undefined>
}

export function useSelectTool(editor: Editor): SelectTool {
  const hovered = ref<number | 'handle'>()
  const marquee = shallowRef<Box>()

  function under(pointer: SheetPointer): number | 'handle' | undefined {
    const handle = turnHandle(editor, pointer.pixel)
    if (handle && distance(handle.knob, pointer) <= HANDLE_REACH_PIXELS * pointer.pixel) return 'handle'
    const room = editor.wholeRoom.value
    return room && pickCopy(room, pointer, PICK_PIXELS * pointer.pixel)
  }

  function press(pointer: SheetPointer): Drag | undefined {
    const target = under(pointer)
    if (pointer.shift) return framing(editor, pointer, marquee)
    const [room, selected] = [editor.wholeRoom.value, editor.selection.value]
    if (target === undefined || !room || !editor.editable.value) return undefined
    if (target === 'handle') return turning(editor, pointer)
    editor.selection.value = withPassengers(room, selected.includes(target) ? selected : [target])
    return carrying(editor, pointer)
  }

  function click(pointer: SheetPointer): void {
    const target = under(pointer)
    const before = pointer.shift ? editor.selection.value : []
    if (target === 'handle') return
    if (target === undefined) editor.selection.value = before
    else editor.selection.value = before.includes(target) ? before.filter((at) => at !== target) : [...before, target]
  }

  return { hovered, marquee, press, click, hover: (pointer) => (hovered.value = pointer && under(pointer)) }
}

/** A drag of the selection. It goes dead if the selection is replaced meanwhile, as by an undo. */
function lifting(editor: Editor, verb: string, at: (pointer: SheetPointer, final: boolean) => Placement[]): Drag {
  const selection = editor.selection.value
  const isLive = (): boolean => editor.selection.value === selection
  return {
    move: (pointer) => isLive() && (editor.lifted.value = at(pointer, false)),
    drop: (pointer) => isLive() && editor.change(verb, at(pointer, true)),
    cancel: () => (editor.lifted.value = undefined)
  }
}

function carrying(editor: Editor, start: Point): Drag {
  const copies = editor.chosen.value
  return lifting(editor, 'Move', (pointer, final) => {
    const moved = shift(copies, { x: pointer.x - start.x, y: pointer.y - start.y })
    const room = editor.room.value
    if (!room || viewOptions.snap === pointer.alt || copies.length > MAX_SNAPPED_COPIES) return moved
    return snap(room, moved, SNAP_PIXELS * pointer.pixel, final ? undefined : COARSE_PIXELS * pointer.pixel)
  })
}

function turning(editor: Editor, start: Point): Drag {
  const [copy] = editor.chosen.value
  const centre = centreOf(editor.catalogue.value.box(copy))
  return lifting(editor, 'Rotate', (pointer) => {
    const degrees = copy.rotation + toDegrees(bearing(centre, pointer) - bearing(centre, start))
    const notch = NOTCH_DEGREES * Math.round(degrees / NOTCH_DEGREES)
    const caught = Math.abs(notch - degrees) <= NOTCH_REACH_DEGREES && !pointer.alt
    return [turnTo(editor.catalogue.value, copy, caught ? notch : Math.round(degrees))]
  })
}

function framing(editor: Editor, start: Point, marquee: ShallowRef<Box | undefined>): Drag {
  return {
    move: (pointer) => (marquee.value = boxOfPoints([start, pointer])),
    drop(pointer) {
      const room = editor.wholeRoom.value
      const framed = room ? copiesWithin(room, boxOfPoints([start, pointer])) : []
      editor.selection.value = [...new Set([...editor.selection.value, ...framed])]
      marquee.value = undefined
    },
    cancel: () => (marquee.value = undefined)
  }
}
