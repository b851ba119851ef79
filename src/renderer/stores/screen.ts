import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { Point } from '../../geometry/point'

export type ScreenName = 'job' | 'kits' | 'production' | 'library'
export type LibraryPage = 'parts' | 'stock' | 'materials' | 'machines' | 'kits' | 'demand' | 'releases'
export type DialogName =
  'machine' | 'advanced' | 'export' | 'quote' | 'release' | 'paste' | 'help' | 'guide' | 'tradeoff'

/** Where the planner is looking. None of it is saved, or undone. */
export const useScreen = defineStore('screen', () => {
  const current = ref<ScreenName>('job')
  const libraryPage = ref<LibraryPage>('parts')
  const dialog = ref<DialogName>()
  const allColumns = ref(false)
  const selectedParts = ref<readonly string[]>([])
  /** The part whose rules are open for editing. */
  const editedPart = ref<string>()
  /** A part whose row should come into view, with the cursor in it. */
  const wantedRow = ref<string>()
  /** An index into the plan's layouts. */
  const sheet = ref(0)
  const markedPlacements = ref<readonly number[]>()
  /** Where on those placements a problem lies. */
  const markedPoint = ref<Point>()
  /** The layout of each sheet that the Release dialog is asked to release, if not all are meant. */
  const sheetsToRelease = ref<number[]>()

  function showRelease(sheets?: number[]): void {
    sheetsToRelease.value = sheets
    dialog.value = 'release'
  }

  function showLibrary(page: LibraryPage): void {
    current.value = 'library'
    libraryPage.value = page
  }

  function showSheet(index: number, placements?: readonly number[], at?: Point): void {
    current.value = 'job'
    allColumns.value = false
    sheet.value = index
    markedPlacements.value = placements
    markedPoint.value = at
  }

  function reset(): void {
    showSheet(0)
    selectedParts.value = []
    dialog.value = editedPart.value = undefined
  }

  return {
    current,
    libraryPage,
    showsDemand: computed(() => current.value === 'library' && libraryPage.value === 'demand'),
    dialog,
    allColumns,
    selectedParts,
    editedPart,
    wantedRow,
    sheet,
    markedPlacements,
    markedPoint,
    sheetsToRelease,
    showRelease,
    showLibrary,
    showSheet,
    reset
  }
})
