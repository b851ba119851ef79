<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import { quoteOf } from '../../cam/quote'
import { Money } from '../../cam/quote/money'
import { Catalogue } from '../../model/catalogue'
import { messageOf } from '../../model/input-error'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import EmptyState from '../controls/EmptyState.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { type Exported, host } from '../host'
import { useFiles } from '../stores/files'
import { usePrograms } from '../stores/programs'
import { useWork } from '../stores/work'
import { counted } from '../units'
import ExportedDialog from './ExportedDialog.vue'
import { useQuoteTerms } from './quote-terms'
import QuoteTable from './QuoteTable.vue'
import QuoteTermsForm from './QuoteTermsForm.vue'

const emit = defineEmits<{ close: [] }>()

const MAX_GAPS_SHOWN = 4
const work = useWork()
const files = useFiles()
const programs = usePrograms()
const { job } = useQuoteTerms()

const busy = ref(false)
const refusal = ref<string>()
const exported = shallowRef<Exported>()

const money = computed(() => new Money(job.value.quote.currency))
const quote = computed(() => {
  const reviews = programs.reviews.filter((review) => review !== undefined)
  const sheets = work.plan?.sheets
  return sheets?.length === reviews.length ? quoteOf(new Catalogue(job.value), sheets, reviews) : undefined
})
const gaps = computed(() => quote.value?.gaps ?? [])
const priced = computed(() => quote.value?.orders.filter(({ total }) => total !== undefined).length ?? 0)
/** From the job too, so that the field stays while the times are worked out again. */
const unpriced = computed(() =>
  quote.value
    ? gaps.value.some(({ lacks }) => lacks === 'stock price')
    : work.job.stock.some(({ price }) => price === undefined)
)

async function write(): Promise<void> {
  if (!work.plan || busy.value) return
  busy.value = true
  refusal.value = undefined
  try {
    exported.value = await host.exportQuotes({ job: { ...job.value, name: files.title }, plan: work.plan })
  } catch (error) {
    refusal.value = messageOf(error)
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <ExportedDialog v-if="exported" :exported="exported" @close="emit('close')" />
  <AppDialog v-else title="Quote" :width="1000" :height="620" @close="emit('close')">
    <div class="sides">
      <QuoteTermsForm :unpriced="unpriced" />
      <div v-if="quote" class="form-page orders" role="group" aria-label="Prices" tabindex="0">
        <NoticeBar v-if="refusal" tone="danger" role="alert">{{ refusal }}</NoticeBar>
        <NoticeBar v-for="{ message } in gaps.slice(0, MAX_GAPS_SHOWN)" :key="message" tone="warning">{{
          message
        }}</NoticeBar>
        <p v-if="gaps.length > MAX_GAPS_SHOWN" class="muted small">And {{ gaps.length - MAX_GAPS_SHOWN }} more.</p>
        <NoticeBar v-if="programs.findings.length > 0" tone="info">
          The times come from programs with {{ counted(programs.findings.length, 'entry', 'entries') }} under Problems.
        </NoticeBar>
        <QuoteTable v-for="(order, index) in quote.orders" :key="index" :order="order" :money="money" />
      </div>
      <EmptyState v-else class="grow busy" :icon="LoaderCircle" title="Working out the machine’s time" />
    </div>
    <template #footer>
      <span class="grow muted small">Each order gets a PDF of its own, with prices and no costs.</span>
      <AppButton @click="emit('close')">Done</AppButton>
      <AppButton variant="primary" :disabled="priced === 0" :aria-busy="busy" @click="write">
        {{ busy ? 'Writing…' : priced > 1 ? `Write ${priced} quotes` : 'Write the quote' }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.sides {
  display: flex;
  flex: 1;
  min-height: 0;
}
.orders {
  gap: 14px;
  outline-offset: -2px;
}
</style>
