import { boxHeight } from '../../geometry/box'
import type { Random } from '../random'
import { ExactFit } from './exact/fit'
import { Packing } from './packing'
import type { PunchProblem } from './problem'
import { labelled, packAtRandom, roughlyBySize } from './repack'
import { shortened } from './sheet-types'
import { leftmost, withCopy } from './spots'

/** The sheet's copies packed towards x = 0, so that the rest is one usable offcut. */
export function packedToOneEnd({ chains, tuning }: PunchProblem, sheet: Packing, random: Random): Packing {
  const { type, placed } = sheet
  const pins = placed.filter((copy) => copy.pinned)
  const loose = placed.filter((copy) => !copy.pinned)
  const blanks = placed.map(({ blank }) => blank).sort((a, b) => a.index - b.index)
  const exact = new ExactFit()
  const aroundPins = (): Packing | undefined => {
    const bySize = roughlyBySize(loose, random.next(), random)
    return (chains?.inTurn(bySize) ?? bySize).reduce<Packing | undefined>(
      (next, copy) => next && withCopy(next, copy, leftmost, chains),
      new Packing(type, pins)
    )
  }
  const within = (length: number): Packing | undefined => {
    const short = shortened(type, length)
    const verdict = exact.test(short, blanks, tuning.offcutNodes)
    if (verdict === 'never') return undefined
    const found = verdict === 'unknown' ? undefined : labelled(type, verdict, placed)
    return (
      (found && (chains ? chains.inCutOrder(found) : found)) ??
      packAtRandom(short, placed, Math.floor(tuning.offcutPlacements / placed.length), chains, random)
    )
  }
  let best = sheet
  let tooShort = type.room.minX + sheet.area / boxHeight(type.room)
  for (let step = 0; step < tuning.offcutHalvings; step++) {
    const length = (tooShort + best.length) / 2
    const found =
      step === 0 || (sheet.hasPins && placed.length < tuning.offcutPlacements)
        ? aroundPins()
        : sheet.hasPins
          ? undefined
          : within(length)
    if (found && found.length < best.length) best = new Packing(type, found.placed)
    else if (step > 0) tooShort = length
  }
  return best
}
