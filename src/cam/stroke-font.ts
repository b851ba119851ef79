/** Capitals and digits in single strokes, for marking text with the beam. */
import anyAscii from 'any-ascii'
import type { Point } from '../geometry/point'

/** Each stroke is a run of digit pairs, x and y, on a grid 4 wide and 6 high. */
// prettier-ignore
const GLYPHS: Readonly<Record<string, string>> = {
  A: '002640 1232', B: '00063645443303 3342413000', C: '4536160501103041', D: '00062644422000', E: '46060040 0333',
  F: '460600 0333', G: '45361605011030414323', H: '0006 0343 4640', I: '1636 2620 1030', J: '4641301001',
  K: '0006 4602 1340', L: '060040', M: '0006234640', N: '00064046', O: '100105163645413010', P: '00063645443303',
  Q: '100105163645413010 2240', R: '00063645443303 2340', S: '453616050413334241301001', T: '0646 2620',
  U: '060110304146', V: '062046', W: '0610243046', X: '0046 0640', Y: '062346 2320', Z: '06460040',
  0: '100105163645413010 1135', 1: '152620 1030', 2: '05163645440040', 3: '05163645443323 334241301001',
  4: '30360242', 5: '460604344341301001', 6: '36160501103041423303', 7: '064610',
  8: '13040516364544331302011030414233', 9: '10304145361605041343',
  ' ': '', '-': '1333', '+': '0343 2125', '=': '0242 0444', _: '0040', '.': '2021', ',': '2110', ':': '2122 2425',
  '/': '0046', '(': '36242230', ')': '16242210', '#': '1016 3036 0242 0444', "'": '2624', '"': '1614 3634',
  '*': '1234 1432', '%': '0046 0515 3141', '?': '05163645442322 2120'
}
const GRID_HEIGHT = 6
const ADVANCE = 5.2

/** The strokes of a line of text that starts at (0, 0), and its width. Other scripts are spelt in Latin capitals. */
export function lettering(text: string, height: number): { strokes: Point[][]; width: number } {
  const letters = [...anyAscii(text).replace(/\s/g, ' ').toUpperCase()]
  const unit = height / GRID_HEIGHT
  const strokes = letters.flatMap((letter, place) =>
    ((GLYPHS[letter] ?? GLYPHS['?']).match(/\d+/g) ?? []).map((stroke) =>
      (stroke.match(/../g) ?? []).map(([x, y]) => ({ x: (place * ADVANCE + Number(x)) * unit, y: Number(y) * unit }))
    )
  )
  return { strokes, width: letters.length * ADVANCE * unit }
}
