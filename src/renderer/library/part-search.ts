import { refDebounced } from '@vueuse/core'
import { computed, reactive, type Ref, ref, shallowRef, watchEffect } from 'vue'
import { host, type PartSummary } from '../host'
import { useLibrary } from '../stores/library'

interface PartSearch {
  readonly query: { text: string; tag?: string; material?: string; thickness?: number }
  readonly parts: Ref<readonly PartSummary[]>
  /** Unknown until the first answer. */
  readonly total: Ref<number | undefined>
}

const TYPING_MILLISECONDS = 120
const FIRST_PAGE = 60
const LATER_PAGE = 1000

/** Shows the first screenful at once, and fetches the rest behind it until the query changes. */
export function usePartSearch(enough = Infinity): PartSearch {
  const library = useLibrary()
  const query = reactive<PartSearch['query']>({ text: '' })
  const text = refDebounced(
    computed(() => query.text),
    TYPING_MILLISECONDS
  )
  const parts = shallowRef<readonly PartSummary[]>([])
  const total = ref<number>()

  watchEffect(async (onCleanup) => {
    let wanted = true
    onCleanup(() => (wanted = false))
    void library.partsVersion
    const asked = {
      text: text.value,
      tags: query.tag ? [query.tag] : [],
      material: query.material,
      thickness: query.thickness
    }
    let found: readonly PartSummary[] = []
    for (let limit = FIRST_PAGE; ; limit = LATER_PAGE) {
      const page = await host.searchParts({ ...asked, offset: found.length, limit })
      if (!wanted) return
      parts.value = found = [...found, ...page.parts]
      total.value = page.total
      if (page.parts.length < limit || found.length >= enough) return
    }
  })

  return { query, parts, total }
}
