import { boxHeight } from '../../geometry/box'
import type { Random } from '../random'
import { ExactFit } from './exact/fit'
import type { Problem } from './problem'
import { labelled, packAtRandom, roughlyBySize } from './repack'
import { Sheet } from './sheet'
import { shortened } from './sheet-types'
import { leftmost, withCopy } from './spots'

/** Each try halves the range in which the shortest length lies. */
const HALVINGS = 9

const EXACT_NODES = 1500

/** The blanks that the heuristic may place in one try. */
const PLACEMENTS = 150

/** The sheet's copies packed towards x = 0, so that the rest is one usable offcut. */
export function packedToOneEnd({ chains }: Problem, sheet: Sheet, random: Random): Sheet {
  const { type, placed } = sheet
  const pins = placed.filter((copy) => copy.pinned)
  const loose = placed.filter((copy) => !copy.pinned)
  const blanks = placed.map(({ blank }) => blank).sort((a, b) => a.index - b.index)
  const exact = new ExactFit()
  const aroundPins = (): Sheet | undefined => {
    const bySize = roughlyBySize(loose, random.next(), random)
    return (chains?.inTurn(bySize) ?? bySize).reduce<Sheet | undefined>(
      (next, copy) => next && withCopy(next, copy, leftmost, chains),
      new Sheet(type, pins)
    )
  }
  const within = (length: number): Sheet | undefined => {
    const short = shortened(type, length)
    const verdict = exact.test(short, blanks, EXACT_NODES)
    if (verdict === 'never') return undefined
    const found = verdict === 'unknown' ? undefined : labelled(type, verdict, placed)
    return (
      (found && (chains ? chains.released(found) : found)) ??
      packAtRandom(short, placed, Math.floor(PLACEMENTS / placed.length), chains, random)
    )
  }
  let best = sheet
  let tooShort = type.room.minX + sheet.area / boxHeight(type.room)
  for (let step = 0; step < HALVINGS; step++) {
    const length = (tooShort + best.length) / 2
    const found =
      step === 0 || (sheet.hasPins && placed.length < PLACEMENTS)
        ? aroundPins()
        : sheet.hasPins
          ? undefined
          : within(length)
    if (found && found.length < best.length) best = new Sheet(type, found.placed)
    else if (step > 0) tooShort = length
  }
  return best
}
