/** Every edge is cut, while its part is still held; and what should stay in the sheet stays. */
import { boxHeight, boxWidth } from '../../geometry/box'
import { chainBox } from '../../geometry/chain'
import type { ClosedLoop } from './closed-loops'
import type { ProgramFault } from './fault'
import { clearedBy, enclosedMetal, type LooseMetal, partedMetal, pointOn } from './loose-metal'
import { ON_PATH, type UncutRun, uncutRuns } from './uncut-edges'
import type { WorkedSheet } from './worked-sheet'

/** A smaller part, in mm, drops between the slats and cannot tip up into the head. */
const DROPS_THROUGH = 15
const EDGE_ADVICE = "A cut runs out to the sheet's edge; a wider edge gap keeps the skeleton whole."

export function holdingFaults(sheet: WorkedSheet): ProgramFault[] {
  const enclosed = enclosedMetal(sheet)
  const parted = partedMetal(sheet)
  const longestJoint = longestJointOn(sheet)
  const uncutAt = (placement: number, time: number): UncutRun | undefined => {
    // Where two corners meet, the kerf that frees a part burns a last bit of its edge that has yet to be traced.
    const longest = Math.max(longestJoint, time < Infinity ? 1.5 * sheet.machine.kerf + 5 * ON_PATH : 0)
    return uncutRuns(sheet, placement, time).find(({ length, isWhole }) => isWhole || length > longest)
  }
  const faults: ProgramFault[] = []
  sheet.parts.all.forEach((_, placement) => {
    const loops = [enclosed.parts[placement], parted?.parts[placement]]
    const unfinished = uncutAt(placement, finishedBy(sheet, loops[0]))
    const uncut = unfinished && uncutAt(placement, Infinity)
    const about = `Part ${sheet.label(placement)}`
    const place = { placements: [placement], at: (uncut ?? unfinished)?.at }
    if (uncut) {
      const message = `${about} is left uncut over ${sheet.length(uncut.length)}.`
      faults.push({ rule: 'uncut', severity: 'error', message, ...place })
    } else if (unfinished) {
      const message = `${about} comes loose before it is finished.`
      faults.push({ rule: 'loose', severity: 'error', message, step: loops[0]?.kerf.step, ...place })
    } else if (!loops[0] && !loops[1] && longestJoint === 0 && !parted) {
      const message = `${about} is not cut free of the sheet.`
      faults.push({ rule: 'uncut', severity: 'error', message, ...place, at: pointOn(sheet.parts.all[placement]) })
    } else if (loops[1] && loops[1].time !== loops[0]?.time) {
      const at = uncutAt(placement, finishedBy(sheet, loops[1]))?.at
      const message = `${about} comes loose before it is finished. ${EDGE_ADVICE}`
      if (at) faults.push({ rule: 'loose', severity: 'warning', message, step: loops[1].kerf.step, ...place, at })
    }
    faults.push(...jointFaults(sheet, placement, loops[0], loops[1]))
  })
  return [...faults, ...looseCutFaults(sheet, enclosed)]
}

/** The longest stretch of path that may be left as a micro-joint, with room for one that crosses a kerf aslant. */
function longestJointOn({ machine, parts }: WorkedSheet): number {
  const widest = parts.all
    .flatMap(({ joints }) => joints)
    .reduce((most, { width }) => Math.max(most, width), machine.cutting.microJoints.width)
  return widest === 0 ? 0 : 1.5 * (widest + machine.kerf) + 10 * ON_PATH
}

/** The time by which a part that this loop cuts off must be finished. */
function finishedBy({ machine }: WorkedSheet, loop: ClosedLoop | undefined): number {
  return loop ? clearedBy(machine, loop) : Infinity
}

function jointFaults(
  sheet: WorkedSheet,
  placement: number,
  enclosed?: ClosedLoop,
  parted?: ClosedLoop
): ProgramFault[] {
  const part = sheet.parts.all[placement]
  const about = `Part ${sheet.label(placement)}`
  const placements = [placement]
  const loop = enclosed ?? parted
  if (part.isJointed && loop) {
    const box = chainBox(part.contours[0])
    const severity = enclosed && Math.max(boxWidth(box), boxHeight(box)) >= DROPS_THROUGH ? 'error' : 'warning'
    const message = `${about} drops: no chain of micro-joints holds it to the skeleton.${enclosed ? '' : ` ${EDGE_ADVICE}`}`
    return [{ rule: 'joint', severity, message, at: pointOn(part), placements, step: loop.kerf.step }]
  }
  return part.joints
    .filter(({ at }) => sheet.kerfs.hasPassed(at, sheet.machine.kerf / 2 + ON_PATH / 10, Infinity))
    .map(({ at }) => ({
      rule: 'joint',
      severity: 'warning',
      message: `${about}: a micro-joint of its drawing is cut through.`,
      at,
      placements
    }))
}

function looseCutFaults(sheet: WorkedSheet, { cuts }: LooseMetal): ProgramFault[] {
  return [...cuts].map(([{ step }, { at, isAtStart }]): ProgramFault => {
    const move = sheet.moves[step]
    const about = `part ${sheet.label(move.placement)}`
    const place = { at, placements: [move.placement] }
    if (isAtStart && sheet.moves[step - 1].kind === 'pierce') {
      const message = `A pierce for ${about} falls where the metal has already dropped out.`
      return { rule: 'pierce-air', severity: 'error', message, step: step - 1, ...place }
    }
    const isLead = move.kind === 'cut' && move.role === 'lead'
    const message = `A ${isLead ? 'lead' : 'cut'} for ${about} runs on metal that is already loose.`
    return { rule: 'loose-cut', severity: isLead ? 'warning' : 'error', message, step, ...place }
  })
}
