/** Which way a bend or a form goes, as layer names and the notes of a flat pattern say it. */
import type { Mark } from '../../../model/part'
import { wordsOf } from './layer-names'

export type StrokeMark = Exclude<Mark, { kind: 'text' }>
export type Direction = NonNullable<StrokeMark['direction']>

const UP = 'up|oben|aufw[aä]rts|haut|su|alto|arriba|cima|omhoog|upp|вверх'
const DOWN = 'down|dn|unten|abw[aä]rts|bas|gi[uù]|basso|abajo|baixo|omlaag|ned|вниз'

const UP_LAYER = new RegExp(`(^| )(bend)?(${UP}|front|top|pos(itive)?)(bend)?( |$)|^iv bend$`, 'u')
const DOWN_LAYER = new RegExp(`(^| )(bend)?(${DOWN}|back|bottom|neg(ative)?)(bend)?( |$)`, 'u')

/** Such as "UP 90° R 1.5" and "NACH UNTEN 45°". */
const BEND_NOTE = new RegExp(`(?:^|\\s)(?:(${UP})|${DOWN})\\s*(\\d+(?:[.,]\\d+)?)\\s*(?:°|deg)`, 'iu')

/** Inventor names only its downward layer, so its plain `IV_BEND` is up. */
export function directionByName(layer: string): Direction | undefined {
  const name = wordsOf(layer)
  if (DOWN_LAYER.test(name)) return 'down'
  return UP_LAYER.test(name) ? 'up' : undefined
}

export function bendInNote(text: string): { direction: Direction; angle: number } | undefined {
  const match = BEND_NOTE.exec(text)
  return match ? { direction: match[1] ? 'up' : 'down', angle: Number(match[2].replace(',', '.')) } : undefined
}
