import { computed, type ComputedRef, nextTick, type Ref, ref, type ShallowRef, shallowRef, watch } from 'vue'
import type { Catalogue } from '../../../model/catalogue'
import type { Job } from '../../../model/job'
import type { Layout, Placement, Plan } from '../../../model/plan'
import { type Fault, onSheet } from '../../../model/verify/fault'
import { referenceFaults } from '../../../model/verify/quantities'
import { counted } from '../../units'
import { catalogueOf, drawable } from '../scene/sheet-layers'
import {
  annotateCopies,
  changeCopies,
  type Destination,
  pinCopies,
  putBack,
  removeCopies,
  type Scope,
  type Spot,
  transferCopies
} from './plan-edits'
import { Room } from './room'

interface Source {
  readonly job: Job
  readonly plan: Plan
  readonly sheet: number
  readonly editable?: boolean
  readonly faults?: readonly Fault[]
}

/** The state of hand editing on the sheet on show. */
export interface Editor {
  readonly catalogue: ComputedRef<Catalogue>
  readonly layout: ComputedRef<Layout | undefined>
  readonly editable: ComputedRef<boolean>
  readonly selection: ShallowRef<readonly number[]>
  /** Where the selected copies hang while a drag or a held key moves them. The plan changes only when that ends. */
  readonly lifted: ShallowRef<readonly Placement[] | undefined>
  /** The selected copies, where they are shown. */
  readonly chosen: ComputedRef<readonly Placement[]>
  readonly wholeRoom: ComputedRef<Room | undefined>
  /** The sheet without the selected copies. */
  readonly room: ComputedRef<Room | undefined>
  readonly scope: Ref<Scope>
  readonly faults: ComputedRef<readonly Fault[]>
  change(verb: string, placements: readonly Placement[]): void
  /** For what bears only on how the selected copies are cut. */
  changeCutting(verb: string, placements: readonly Placement[]): void
  togglePins(): void
  remove(): void
  transfer(to: Destination): void
  putBack(part: string, to: Destination): void
}

/** More copies than this are judged only once they have been put down. */
const MAX_JUDGED_IN_FLIGHT = 100

export function useEditor(source: Source, report: (plan: Plan, sheet: number, label: string) => void): Editor {
  const catalogue = computed(() => catalogueOf(source.job))
  const layout = computed(() => drawable(catalogue.value, source.plan.sheets[source.sheet]))
  const editable = computed(
    () => Boolean(source.editable) && referenceFaults(catalogue.value, source.plan).length === 0
  )
  const selection = shallowRef<readonly number[]>([])
  const lifted = shallowRef<readonly Placement[]>()
  const scope = ref<Scope>('one')
  const resting = computed(() => selection.value.flatMap((index) => layout.value?.placements[index] ?? []))
  const chosen = computed(() => lifted.value ?? resting.value)
  const wholeRoom = computed(() => layout.value && new Room(catalogue.value, layout.value))
  const room = computed(() => layout.value && new Room(catalogue.value, layout.value, selection.value))

  // Verifying a large plan takes too long for this thread, so until its faults come in, only the selection is judged.
  const interim = shallowRef<{ plan: Plan; faults: readonly Fault[] }>()
  const faultsOfOthers = computed(() => {
    const moving = new Set(selection.value)
    return (source.faults ?? (interim.value?.plan === source.plan ? interim.value.faults : [])).filter(
      ({ sheet, placements }) => sheet !== source.sheet || !placements?.some((index) => moving.has(index))
    )
  })
  const faults = computed(() => {
    if (!source.editable) return []
    if (source.faults && !lifted.value) return source.faults
    const judged = chosen.value.length > 0 && chosen.value.length <= MAX_JUDGED_IN_FLIGHT
    const own = (judged && room.value?.faultsWith(chosen.value)) || []
    return [...own.map((fault) => onSheet(source.sheet, fault)), ...faultsOfOthers.value]
  })

  // Indices mean nothing in a plan from elsewhere (an undo, the nester), so only our own edits carry a selection on.
  let carried: readonly number[] = []
  watch([layout, () => source.sheet, editable], () => {
    selection.value = carried
    carried = []
    lifted.value = undefined
  })
  watch(
    () => source.sheet,
    () => (scope.value = 'one')
  )

  function apply(label: string, edit: (spot: Spot) => Spot): void {
    if (!editable.value) return
    const result = edit({ plan: source.plan, sheet: source.sheet, selection: selection.value })
    const indicesHold = [result.sheet, result.selection].join() === [source.sheet, selection.value].join()
    interim.value = { plan: result.plan, faults: indicesHold ? faultsOfOthers.value : [] }
    carried = result.selection
    report(result.plan, result.sheet, label)
    void nextTick(() => (carried = []))
  }

  function applyToSelection(verb: string, edit: (spot: Spot) => Spot): void {
    const [first, ...more] = resting.value.map(({ part }) => catalogue.value.part(part))
    if (first) apply(`${verb} ${more.length > 0 ? counted(more.length + 1, 'part') : first.name || first.id}`, edit)
  }

  function change(verb: string, placements: readonly Placement[]): void {
    const same = JSON.stringify(placements) === JSON.stringify(resting.value)
    if (!same) applyToSelection(verb, (spot) => changeCopies(catalogue.value, spot, placements, scope.value))
    lifted.value = undefined
  }

  function togglePins(): void {
    const pinned = !resting.value.every((placement) => placement.pinned)
    applyToSelection(pinned ? 'Pin' : 'Unpin', (spot) => pinCopies(catalogue.value, spot, pinned, scope.value))
  }

  return {
    ...{ catalogue, layout, editable, selection, lifted, chosen, wholeRoom, room, scope, faults, change, togglePins },
    changeCutting: (verb, placements) =>
      applyToSelection(verb, (spot) => annotateCopies(catalogue.value, spot, placements, scope.value)),
    remove: () => applyToSelection('Take off', (spot) => removeCopies(catalogue.value, spot, scope.value)),
    transfer: (to) => applyToSelection('Move', (spot) => transferCopies(catalogue.value, spot, to)),
    putBack: (id, to) =>
      apply(`Put back ${catalogue.value.part(id).name || id}`, ({ plan }) => putBack(catalogue.value, plan, id, to))
  }
}
