import { computed, type ComputedRef } from 'vue'
import type { Job } from '../../model/job'
import type { QuoteTerms } from '../../model/quote-terms'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'

interface Terms {
  /** The open job with its own terms, or else with those of the last quote. */
  readonly job: ComputedRef<Job & { quote: QuoteTerms }>
  change(terms: QuoteTerms): void
}

export function useQuoteTerms(): Terms {
  const work = useWork()
  const settings = useSettings()
  const job = computed(() => ({ ...work.job, quote: work.job.quote ?? { ...settings.quoteTerms } }))
  return {
    job,
    change(terms) {
      const quote = { ...job.value.quote, ...terms }
      work.editJob({ ...work.job, quote }, 'Change quote')
      settings.quoteTerms = Object.fromEntries(Object.entries(quote).filter(([, value]) => value !== undefined))
    }
  }
}
