import { useElementSize, useEventListener } from '@vueuse/core'
import { computed, type ComputedRef, type Ref, ref, shallowRef } from 'vue'
import { type Box, boxContains, boxHeight, boxWidth } from '../../../geometry/box'
import { distance, type Point } from '../../../geometry/point'
import { type Camera, fitCamera, PADDING_PIXELS, panCamera, toScreen, toSheet, visibleBox, zoomCamera } from './camera'

/** The pointer, in sheet coordinates. */
export interface SheetPointer extends Point {
  /** The size of a pixel, in millimetres. */
  readonly pixel: number
  readonly shift: boolean
  readonly alt: boolean
}

export interface Drag {
  move(pointer: SheetPointer): void
  drop(pointer: SheetPointer): void
  cancel(): void
}

/** What the left button does. A press that gives no `Drag` pans the view. */
export interface PointerTool {
  press(pointer: SheetPointer): Drag | undefined
  /** A press and release without a drag between. */
  click(pointer: SheetPointer): void
  hover(pointer: SheetPointer | undefined): void
}

interface Navigation {
  readonly camera: ComputedRef<Camera | undefined>
  readonly panning: Ref<boolean>
  fit(): void
  zoom(factor: number): void
  /** Brings the box into view, if it is not. */
  reveal(box: Box): void
  pointerAt(event: Pick<MouseEvent, 'clientX' | 'clientY'>): SheetPointer | undefined
  /** In the window's pixels. */
  pixelOf(point: Point): Point | undefined
}

export const ZOOM_STEP = 1.5
const ZOOM_PER_WHEEL_PIXEL = 1.0018
/** A hand shakes this much in a click. */
const DRAG_PIXELS = 4
const KEY_PAN_PIXELS = 60

export const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowDown: { x: 0, y: -1 }
}

/** Letters come in lower case; on a keyboard of another script, as the Latin letter in the key's place. */
export function keyOf({ key, code }: KeyboardEvent): string {
  if (/^[a-z]$/i.test(key)) return key.toLowerCase()
  return /^\p{L}$/u.test(key) && code.startsWith('Key') ? code.slice(-1).toLowerCase() : key
}

export function useNavigation(
  surface: Readonly<Ref<HTMLElement | null>>,
  bounds: () => Box,
  tool: () => PointerTool | undefined,
  onRightClick: (event: MouseEvent) => void
): Navigation {
  const { width, height } = useElementSize(surface)
  const moved = shallowRef<Camera>()
  const panning = ref(false)
  const camera = computed(() => {
    const size = { width: width.value, height: height.value }
    if (size.width === 0 || size.height === 0) return undefined
    return moved.value ? { ...moved.value, ...size } : fitCamera(bounds(), size, PADDING_PIXELS)
  })
  const change = (how: (camera: Camera) => Camera): unknown => (moved.value = camera.value && how(camera.value))
  const fit = (): void => void (moved.value = undefined)
  const zoom = (factor: number, anchor = { x: width.value / 2, y: height.value / 2 }): void =>
    void change((view) => zoomCamera(view, anchor, factor))

  function reveal(box: Box): void {
    if (!camera.value || boxContains(visibleBox(camera.value), box)) return
    const fitted = fitCamera(box, camera.value, PADDING_PIXELS)
    const fits = boxWidth(box) * camera.value.scale < width.value && boxHeight(box) * camera.value.scale < height.value
    change((view) => (fits ? { ...view, centre: fitted.centre } : fitted))
  }

  const onScreen = (event: Pick<MouseEvent, 'clientX' | 'clientY'>): Point => {
    const { left = 0, top = 0 } = surface.value?.getBoundingClientRect() ?? {}
    return { x: event.clientX - left, y: event.clientY - top }
  }
  const pointerOf = (event: MouseEvent, view: Camera): SheetPointer => ({
    ...toSheet(view, onScreen(event)),
    pixel: 1 / view.scale,
    shift: event.shiftKey || event.ctrlKey || event.metaKey,
    alt: event.altKey
  })

  let press: { start: Point; last: Point; dragging: boolean; left: boolean; drag?: Drag } | undefined
  function release(): void {
    press = undefined
    panning.value = false
  }
  function cancel(): void {
    press?.drag?.cancel()
    release()
  }

  useEventListener(surface, 'pointerdown', (event) => {
    if (press || !camera.value) return
    surface.value?.setPointerCapture(event.pointerId)
    const [start, left] = [onScreen(event), event.button === 0]
    const drag = left ? tool()?.press(pointerOf(event, camera.value)) : undefined
    press = { start, last: start, dragging: false, left, drag }
  })
  useEventListener(surface, 'pointermove', (event) => {
    if (!camera.value) return
    if (!press) return tool()?.hover(pointerOf(event, camera.value))
    const [here, { last }] = [onScreen(event), press]
    press.dragging ||= distance(here, press.start) > DRAG_PIXELS
    if (!press.dragging) return
    press.last = here
    panning.value = !press.drag
    if (press.drag) press.drag.move(pointerOf(event, camera.value))
    else change((view) => panCamera(view, here.x - last.x, here.y - last.y))
  })
  useEventListener(surface, 'pointerup', (event) => {
    if (!press || !camera.value) return
    if (press.dragging) press.drag?.drop(pointerOf(event, camera.value))
    else if (press.left) tool()?.click(pointerOf(event, camera.value))
    else if (event.button === 2) onRightClick(event)
    release()
  })
  useEventListener(surface, 'pointercancel', cancel)
  useEventListener(surface, 'pointerleave', () => tool()?.hover(undefined))
  useEventListener(surface, 'contextmenu', (event) => event.preventDefault())
  useEventListener(
    surface,
    'wheel',
    (event) => {
      event.preventDefault()
      zoom(ZOOM_PER_WHEEL_PIXEL ** -event.deltaY, onScreen(event))
    },
    { passive: false }
  )
  useEventListener(surface, 'keydown', (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return
    const arrow = ARROWS[event.key]
    if (arrow) change((view) => panCamera(view, -arrow.x * KEY_PAN_PIXELS, arrow.y * KEY_PAN_PIXELS))
    else if (event.key === '+' || event.key === '=') zoom(ZOOM_STEP)
    else if (event.key === '-') zoom(1 / ZOOM_STEP)
    else if (keyOf(event) === 'f') fit()
    else if (event.key === 'Escape' && press) cancel()
    else return
    event.preventDefault()
  })

  const pointerAt: Navigation['pointerAt'] = (event) =>
    camera.value && {
      ...toSheet(camera.value, onScreen(event)),
      pixel: 1 / camera.value.scale,
      shift: false,
      alt: false
    }
  const pixelOf: Navigation['pixelOf'] = (point) => {
    const corner = onScreen({ clientX: 0, clientY: 0 })
    const within = camera.value && toScreen(camera.value, point)
    return within && { x: within.x - corner.x, y: within.y - corner.y }
  }

  return { camera, panning, fit, zoom, reveal, pointerAt, pixelOf }
}
