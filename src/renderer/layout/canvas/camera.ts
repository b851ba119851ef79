import { type Box, boxHeight, boxWidth } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'

export interface Size {
  readonly width: number
  readonly height: number
}

/** What a canvas of this size shows. Screen space is in CSS pixels with y down; sheet space has y up. */
export interface Camera extends Size {
  readonly centre: Point
  /** Pixels per millimetre. */
  readonly scale: number
}

/** Round a fitted sheet, for its dimensions and a notice. */
export const PADDING_PIXELS = 28

const MAX_SCALE = 2000
const MIN_SCALE = 1e-4

export function fitCamera(box: Box, { width, height }: Size, paddingPixels: number): Camera {
  const along = (pixels: number, length: number): number => Math.max(1, pixels - 2 * paddingPixels) / length
  const scale = Math.min(along(width, boxWidth(box)), along(height, boxHeight(box)), MAX_SCALE)
  return { width, height, scale, centre: { x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 } }
}

export function toScreen({ centre, scale, width, height }: Camera, { x, y }: Point): Point {
  return { x: width / 2 + (x - centre.x) * scale, y: height / 2 - (y - centre.y) * scale }
}

export function toSheet({ centre, scale, width, height }: Camera, { x, y }: Point): Point {
  return { x: centre.x + (x - width / 2) / scale, y: centre.y - (y - height / 2) / scale }
}

export function visibleBox(camera: Camera): Box {
  const low = toSheet(camera, { x: 0, y: camera.height })
  const high = toSheet(camera, { x: camera.width, y: 0 })
  return { minX: low.x, minY: low.y, maxX: high.x, maxY: high.y }
}

/** The drawing follows the pointer by these pixels. */
export function panCamera(camera: Camera, right: number, down: number): Camera {
  const { centre, scale } = camera
  return { ...camera, centre: { x: centre.x - right / scale, y: centre.y + down / scale } }
}

/** The point of the sheet under `anchor`, in screen space, stays there. */
export function zoomCamera(camera: Camera, anchor: Point, factor: number): Camera {
  const zoomed = { ...camera, scale: Math.min(MAX_SCALE, Math.max(MIN_SCALE, camera.scale * factor)) }
  const drifted = toScreen(zoomed, toSheet(camera, anchor))
  return panCamera(zoomed, anchor.x - drifted.x, anchor.y - drifted.y)
}
