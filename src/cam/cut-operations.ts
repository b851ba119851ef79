/** All that is cut through on one sheet, as operations for the sequencer. */
import { Budget } from '../solver/budget'
import type { Network } from './common-lines'
import { contourOperation, freelyJointedOperation, jointedOperation } from './contour-operation'
import { crowdOperations } from './holding/crowd-operations'
import { crowdsOf } from './holding/crowds'
import { type JointNeeds, jointNeeds } from './micro-joints'
import type { Operation, Sheet } from './operation'
import { slitOperations } from './slit-operations'

/** About ten solves on HiGHS for a sheet. Counted in steps, so that a layout always gets the same program. */
const EXACT_ROUTE_STEPS = 1200

/** `pierceLength` is what a pierce costs, as a length of rapid travel. */
export async function cutOperations(
  sheet: Sheet,
  networks: readonly Network[],
  pierceLength: number
): Promise<Operation[]> {
  const needs = jointNeeds(sheet)
  const crowds = crowdsOf(sheet)
  const crowded = new Set(crowds.flatMap(({ loops }) => loops))
  const networkOf = new Map(
    networks.flatMap((network) => network.loops.map((loop): [number, Network] => [loop, network]))
  )
  const edgeCount = networks.reduce((count, { graph }) => count + graph.edges.length, 0)
  const routing = { pierceLength, edgeCount, budget: new Budget({ iterations: EXACT_ROUTE_STEPS }) }
  const batches = [sheet.loops.all.flatMap((_, loop) => (crowded.has(loop) ? [] : [loneOperation(sheet, loop, needs)]))]
  for (const crowd of crowds) batches.push(await crowdOperations(sheet, crowd, { networkOf, needs, routing }))
  const contours = batches.flat()
  return [...contours, ...slitOperations(sheet, contours)]
}

/** A slug in which a held part lies is held too, by joints to the part round it. */
function loneOperation(sheet: Sheet, loop: number, { drawn, isHeld, width }: JointNeeds): Operation {
  const { role, guests } = sheet.loops.all[loop]
  const joints = drawn.get(loop)
  if (joints) return jointedOperation(sheet, loop, joints)
  const isJointed = role === 'outline' ? isHeld[loop] : guests.some((guest) => isHeld[guest])
  return isJointed ? freelyJointedOperation(sheet, loop, width) : contourOperation(sheet, loop)
}
