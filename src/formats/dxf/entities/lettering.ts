import { normalDegrees, toDegrees } from '../../../geometry/pose'
import type { Mark } from '../../../model/part'
import type { Entity } from '../file/entity'
import { entitySpace } from './paths'
import { compose, cross, mapDirection, mapPoint, norm, objectSpace, type Transform, turning, unit } from './transform'

export type Lettering = Extract<Mark, { kind: 'text' }>

export const TEXT_TYPES = new Set(['TEXT', 'MTEXT', 'ATTRIB'])

const INVISIBLE_ATTRIBUTE = 1

/** In text heights. The file does not hold its font, so the width of a letter is an estimate. */
const LETTER_WIDTH = 0.75
const LINE_PITCH = 5 / 3

const SYMBOLS: Readonly<Record<string, string>> = { c: 'Ø', d: '°', p: '±', '%': '%', o: '', u: '', k: '' }

/** One mark for each line of the text. */
export function letteringOf(entity: Entity, transform: Transform): Lettering[] {
  if (entity.flag(INVISIBLE_ATTRIBUTE)) return []
  const height = entity.number(40, 0)
  if (entity.type !== 'MTEXT') {
    const space = compose(entitySpace(entity, transform), turning(entity.number(50, 0), entity.optionalPoint(10)))
    return line(entity.text(1), space, 0, 0, height)
  }
  const lines = plainText([...entity.all(3), entity.text(1)].join('')).split('\n')
  const space = compose(transform, paragraphSpace(entity))
  // Attachment points are numbered 1 to 9, in rows from the top left.
  const attachment = entity.number(71, 1) - 1
  const top = (Math.floor(attachment / 3) / 2) * (1 + LINE_PITCH * (lines.length - 1))
  return lines.flatMap((text, index) => {
    const left = (-(attachment % 3) / 2) * LETTER_WIDTH * text.length
    return line(text, space, left * height, (top - 1 - LINE_PITCH * index) * height, height)
  })
}

function paragraphSpace(entity: Entity): Transform {
  const plane = objectSpace(entity.optionalPoint(210, 1))
  const direction = entity.optionalPoint(11)
  const origin = entity.optionalPoint(10)
  const xAxis = norm(direction) > 0 ? unit(direction) : mapDirection(plane, turning(entity.number(50, 0), origin).xAxis)
  return { origin, xAxis, yAxis: cross(plane.zAxis, xAxis), zAxis: plane.zAxis }
}

function line(raw: string, space: Transform, left: number, baseline: number, ownHeight: number): Lettering[] {
  const text = raw.replace(/%%([cdp%ouk])/gi, (_, key: string) => SYMBOLS[key.toLowerCase()]).trim()
  const { x, y } = mapPoint(space, { x: left, y: baseline, z: 0 })
  const height = ownHeight * Math.hypot(space.yAxis.x, space.yAxis.y)
  const rotation = normalDegrees(toDegrees(Math.atan2(space.xAxis.y, space.xAxis.x)))
  return text && height > 0 && Number.isFinite(x + y + height) ? [{ kind: 'text', text, x, y, height, rotation }] : []
}

const FORMAT_CODE = /\\([\\{}])|\\S([^;\\]*);|\\[ACcFfHhpQTW][^;\\]*;|\\([PXN~])|\\[LlOoKk]|[{}]/g

/** Without MTEXT's fonts, colours and braces. */
function plainText(formatted: string): string {
  return formatted.replace(FORMAT_CODE, (_, literal?: string, stacked?: string, space?: string) => {
    if (space) return space === '~' ? ' ' : '\n'
    return literal ?? stacked?.replace(/[#^]/, '/') ?? ''
  })
}
