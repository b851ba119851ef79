import { computedAsync } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { partsOfReading } from '../../formats/imported-parts'
import { fileMatcher } from '../../formats/orders/drawing-names'
import { libraryNamesOf } from '../../formats/orders/library-rows'
import { guessMapping, type OrderMapping } from '../../formats/orders/mapping'
import { orderParts } from '../../formats/orders/parts'
import type { OrderRow } from '../../formats/orders/row'
import { type Alternative, type OrderProblem, readOrderRows } from '../../formats/orders/rows'
import { type OrderTable, tableOfText } from '../../formats/orders/table'
import { messageOf } from '../../model/input-error'
import type { Kit } from '../../model/job'
import type { Part } from '../../model/part'
import { UNITS } from '../../model/units'
import { host } from '../host'
import type { PickedFile } from '../import/pick-files'
import { sortFiles, type Upload } from '../import/sorting-files'
import { usePartActions } from '../job/part-actions'
import { useDemand } from './demand'
import { lengthUnit } from '../preferences'
import { shopMaterials } from '../shop-materials'
import { type ReviewedFile, useDrawings } from './drawings'
import { useFiles } from './files'
import { useMessages } from './messages'
import { useScreen } from './screen'
import { useSettings } from './settings'
import { useWork } from './work'

interface Outcome {
  readonly parts: readonly Part[]
  readonly kits: readonly Kit[]
  /** Rows of the order list that are refused. */
  readonly problems: readonly OrderProblem[]
  readonly alternatives?: readonly Alternative[]
  readonly warnings: readonly string[]
}

/** What is on its way into the job or the library: drawings, and perhaps an order list that says how many of each. */
export const useImporting = defineStore('importing', () => {
  const [drawings, messages, screen, settings, work, actions] = [
    useDrawings(),
    useMessages(),
    useScreen(),
    useSettings(),
    useWork(),
    usePartActions()
  ]
  const open = ref(false)
  const forLibrary = ref(false)
  const forDemand = ref(false)
  const order = shallowRef<{ table: OrderTable; mapping: OrderMapping }>()
  let folderName: string | undefined

  const listed = computed(
    () => order.value && readOrderRows(order.value.table, order.value.mapping, { materials: shopMaterials.value })
  )
  const findDrawing = computed(() => fileMatcher(drawings.files.map(({ name }) => name)))
  /** The drawing that each row of the order list names. */
  const fileOfRow = computed(() => {
    const byName = new Map(drawings.files.map((file) => [file.name, file]))
    const find = ({ drawingNames }: OrderRow): ReviewedFile | undefined =>
      byName.get(drawingNames.map(findDrawing.value).find(Boolean) ?? '')
    return new Map(listed.value?.rows.map((row) => [row, find(row)]))
  })
  const listedFiles = computed(() => order.value && new Set([...fileOfRow.value.values()].map((file) => file?.id)))

  const searching = ref(false)
  const libraryParts = computedAsync(
    () => {
      const names = listed.value?.rows.flatMap(libraryNamesOf) ?? []
      return names.length > 0 ? host.partsNamed({ names }) : []
    },
    [],
    { evaluating: searching, onError: (error) => messages.tell(messageOf(error), 'danger') }
  )

  const outcome = computed((): Outcome => {
    const ids = new Set<string>()
    if (!order.value || !listed.value) {
      const parts = drawings.files.flatMap(({ reading, quantity, material, thickness }) =>
        reading && quantity > 0
          ? partsOfReading(reading, ids, quantity).map((part) => ({
              ...part,
              material,
              thickness: thickness ?? part.thickness
            }))
          : []
      )
      return { parts, kits: [], problems: [], warnings: [] }
    }
    const { table } = order.value
    const made = orderParts(table, listed.value.rows, (row) => fileOfRow.value.get(row)?.reading, ids, {
      libraryParts: libraryParts.value,
      machine: work.job.machine,
      findDrawing: findDrawing.value,
      units: lengthUnit.value
    })
    const problems = [...listed.value.problems, ...(drawings.busy || searching.value ? [] : made.problems)]
    return {
      ...made,
      problems,
      alternatives: listed.value.alternatives,
      warnings: [...listed.value.warnings, ...made.warnings, ...overruledUnits()]
    }
  })

  // A row may state the units of its drawing. Where the planner or another row has chosen others, it is told so.
  watch(fileOfRow, (files) => {
    for (const units of UNITS) {
      const stated = [...files].flatMap(([row, file]) =>
        row.units === units && file && !file.options.units ? file : []
      )
      if (stated.length > 0) return drawings.setOptions([...new Set(stated)], { units })
    }
  })

  function overruledUnits(): string[] {
    return [...fileOfRow.value].flatMap(([{ row, units }, file]) =>
      units && file?.options.units && file.options.units !== units
        ? `Row ${row + 1} says ${units}, but ${file.name} is read in ${file.options.units}`
        : []
    )
  }

  async function begin(): Promise<void> {
    if (open.value) return
    forDemand.value = screen.showsDemand
    forLibrary.value = screen.current === 'library' && !forDemand.value
    await drawings.begin()
    screen.dialog = screen.editedPart = undefined
    open.value = true
  }

  function close(): void {
    open.value = false
    order.value = folderName = undefined
    drawings.clear()
  }

  async function takeOrder([list, ...others]: readonly Upload[]): Promise<OrderTable | undefined> {
    if (!list) return undefined
    if (others.length > 0)
      messages.tell(
        `One order list is read at a time. Left for now: ${others.map(({ name }) => name).join(', ')}`,
        'warning'
      )
    return host.readOrderTable(list).catch((error) => void messages.tell(messageOf(error), 'danger'))
  }

  async function take(picked: readonly PickedFile[]): Promise<void> {
    const { dxf, order: lists, job, unread, duplicates } = await sortFiles(picked)
    if (duplicates.length > 0)
      messages.tell(`Read in another format of the same name, and so left out: ${duplicates.join(', ')}`, 'info')
    if (unread.length > 0) messages.tell(unread.join('\n'), 'danger')
    if (dxf.length + lists.length === 0) {
      if (job.length > 0 && (await useFiles().replaceWith(() => host.readJob(job[0])))) close()
      else if (job.length + unread.length === 0)
        messages.tell('No drawing, model or order list was found there.', 'warning')
      return
    }
    if (job.length > 0) messages.tell(`${job[0].name} is a saved job. Drop it on its own to open it.`, 'info')
    const table = await takeOrder(lists)
    if (!table && dxf.length === 0) return
    folderName ??= picked[0].folder ?? table?.file.replace(/\.[^.]*$/, '')
    if (table) order.value = { table, mapping: guessMapping(table, undefined, lengthUnit.value) }
    await begin()
    await drawings.add(dxf)
  }

  async function takeText(text: string): Promise<void> {
    const table = tableOfText(text, 'Pasted rows')
    order.value = { table, mapping: guessMapping(table, undefined, lengthUnit.value) }
    await begin()
  }

  /** Gives false if the planner goes back to the review. */
  async function confirm(): Promise<boolean> {
    const { parts, kits } = outcome.value
    const toLibrary = forLibrary.value
    if (forDemand.value) await useDemand().add(parts)
    else if (!toLibrary) {
      const jobName = work.job.parts.length === 0 ? folderName : undefined
      if (!(await actions.bring(parts, kits, { jobName, areOrders: order.value !== undefined }))) return false
      screen.current = 'job'
    }
    close()
    if (toLibrary || settings.keepImports) await actions.keep(parts)
    return true
  }

  return { open, forLibrary, forDemand, order, listedFiles, searching, outcome, take, takeText, confirm, close }
})
