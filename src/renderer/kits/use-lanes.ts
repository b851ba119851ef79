import { nextTick, type Ref, ref, type ShallowRef, shallowRef } from 'vue'
import type { Part } from '../../model/part'

export interface Lane {
  readonly key: string
  readonly title: string
  readonly parts: readonly Part[]
  readonly colour?: string
  /** Whether a card's place within the lane means something. */
  readonly ordered?: boolean
}

/** Ahead of the card that is now at `position`. The lane after the last is a new one. */
export interface Slot {
  readonly lane: number
  readonly position: number
}

interface Lanes {
  readonly selected: ShallowRef<readonly string[]>
  /** Where the dragged cards would land. */
  readonly target: ShallowRef<Slot | undefined>
  readonly announcement: Ref<string>
  choose(at: Slot, event: MouseEvent): void
  lift(id: string, event: DragEvent): void
  dragOver(lane: number, event: DragEvent): void
  drop(): void
  endDrag(): void
  pressArrow(at: Slot, event: KeyboardEvent): void
  moveSelected(to: Slot): void
}

const STEPS: Readonly<Record<string, readonly [across: number, down: number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1]
}

/** Selecting cards and moving them between lanes, by dragging or by keyboard. Cards carry `data-part`. */
export function useLanes(
  board: Readonly<Ref<HTMLElement | null>>,
  lanes: () => readonly Lane[],
  report: (ids: string[], to: Slot) => void
): Lanes {
  const selected = shallowRef<readonly string[]>([])
  const target = shallowRef<Slot>()
  const announcement = ref('')
  let dragging = false

  const idAt = ({ lane, position }: Slot): string => lanes()[lane].parts[position].id
  const focus = (id: string, lane: number): void =>
    board.value?.children[lane]?.querySelector<HTMLElement>(`[data-part="${CSS.escape(id)}"]`)?.focus()
  const include = (id: string): unknown => selected.value.includes(id) || (selected.value = [id])

  async function moveSelected(to: Slot, followed = selected.value[0]): Promise<void> {
    const cards = lanes().flatMap(({ parts }) => parts.flatMap(({ id }) => (selected.value.includes(id) ? id : [])))
    if (cards.length === 0) return
    report([...new Set(cards)], to)
    await nextTick()
    // A part of several kits has a card in each.
    const holds = (lane: Lane | undefined): boolean => lane?.parts.some(({ id }) => id === followed) ?? false
    const index = holds(lanes()[to.lane]) ? to.lane : lanes().findIndex(holds)
    focus(followed, index)
    const lane = index < 0 ? undefined : lanes()[index]
    const place = lane?.ordered ? `, place ${lane.parts.findIndex(({ id }) => id === followed) + 1}` : ''
    announcement.value = `Moved to ${lane?.title}${place}`
  }

  function choose(at: Slot, event: MouseEvent): void {
    const [id, before] = [idAt(at), selected.value]
    const ids = lanes()[at.lane].parts.map((part) => part.id)
    const anchor = ids.indexOf(before.at(-1) ?? id)
    if (event.shiftKey && anchor >= 0) {
      selected.value = [...before, ...ids.slice(Math.min(anchor, at.position), Math.max(anchor, at.position) + 1)]
    } else if (event.ctrlKey || event.metaKey || event.detail === 0) {
      // A click without a count comes from the space bar.
      selected.value = before.includes(id) ? before.filter((other) => other !== id) : [...before, id]
    } else selected.value = [id]
  }

  function dragOver(lane: number, event: DragEvent): void {
    if (!dragging) return
    event.preventDefault()
    const cards = lanes()[lane]?.ordered ? [...(event.currentTarget as Element).querySelectorAll('[data-part]')] : []
    const above = cards.map((card) => card.getBoundingClientRect()).filter((box) => box.y + box.height / 2 < event.y)
    if (target.value?.lane !== lane || target.value.position !== above.length) {
      target.value = { lane, position: above.length }
    }
  }

  function endDrag(): void {
    dragging = false
    target.value = undefined
  }

  function pressArrow(at: Slot, event: KeyboardEvent): void {
    const step = STEPS[event.key]
    if (!step) return
    event.preventDefault()
    const [across, down] = step
    if (!event.shiftKey) {
      const ahead = across > 0 ? lanes().slice(at.lane + 1) : lanes().slice(0, at.lane).reverse()
      const lane = (across !== 0 && ahead.find(({ parts }) => parts.length > 0)) || lanes()[at.lane]
      const { id } = lane.parts[Math.max(0, Math.min(lane.parts.length - 1, at.position + down))]
      return focus(id, lanes().indexOf(lane))
    }
    const id = idAt(at)
    include(id)
    if (across !== 0 && at.lane + across >= 0)
      return void moveSelected({ lane: at.lane + across, position: Infinity }, id)
    const { parts, ordered } = lanes()[at.lane]
    const staying = parts.flatMap((part, position) => (selected.value.includes(part.id) ? [] : position))
    const passed =
      down > 0 ? staying.find((other) => other > at.position) : staying.findLast((other) => other < at.position)
    if (down !== 0 && ordered && passed !== undefined) {
      void moveSelected({ lane: at.lane, position: passed + Math.max(0, down) }, id)
    }
  }

  return {
    ...{ selected, target, announcement, choose, dragOver, endDrag, pressArrow, moveSelected },
    lift(id, event) {
      include(id)
      dragging = true
      event.dataTransfer?.setData('application/x-nestwright-part', id)
    },
    drop() {
      if (target.value) void moveSelected(target.value)
      endDrag()
    }
  }
}
