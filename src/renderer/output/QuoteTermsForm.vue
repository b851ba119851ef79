<script setup lang="ts">
import { computed } from 'vue'
import { quoteTermsSchema } from '../../model/quote-terms'
import { UNIT_LABELS, weightIn } from '../../model/units'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { lengthUnit } from '../preferences'
import { useWork } from '../stores/work'
import { useQuoteTerms } from './quote-terms'

/** `unpriced` says that some stock has no price. */
defineProps<{ unpriced: boolean }>()

const work = useWork()
const { job, change } = useQuoteTerms()
const terms = computed(() => job.value.quote)
/** Kilograms or pounds to the kilogram. */
const perKilogram = computed(() => weightIn(1, lengthUnit.value))

const currencyOf = (typed: string): string | undefined => typed.trim().toUpperCase() || undefined
const textOf = (event: Event): string | undefined => (event.target as HTMLTextAreaElement).value.trim() || undefined

function checkCurrency(typed: string): string | undefined {
  const { success } = quoteTermsSchema.safeParse({ currency: currencyOf(typed) })
  return success ? undefined : 'Type three letters, such as EUR or USD.'
}

function setRate(hourlyRate: number | undefined): void {
  const { machine } = work.job
  work.editJob(
    { ...work.job, machine: { ...machine, cutting: { ...machine.cutting, hourlyRate } } },
    'Change hourly rate'
  )
}
</script>

<template>
  <div class="form-page terms">
    <div class="fields">
      <FormField label="Currency">
        <TextField
          placeholder="none"
          :model-value="terms.currency"
          :check="checkCurrency"
          @update:model-value="change({ currency: currencyOf($event) })"
        />
      </FormField>
      <FormField label="Mark-up">
        <NumberField
          optional
          suffix="%"
          placeholder="0"
          :max="10000"
          :model-value="terms.markUpPercent"
          @update:model-value="change({ markUpPercent: $event })"
        />
      </FormField>
      <FormField label="Hourly rate">
        <NumberField optional :model-value="work.job.machine.cutting.hourlyRate" @update:model-value="setRate" />
      </FormField>
      <FormField label="Set-up per order">
        <NumberField
          optional
          placeholder="0"
          :model-value="terms.setUpCost"
          @update:model-value="change({ setUpCost: $event })"
        />
      </FormField>
      <FormField label="Credit for offcuts">
        <NumberField
          optional
          suffix="%"
          placeholder="100"
          :max="100"
          :model-value="terms.offcutCreditPercent"
          @update:model-value="change({ offcutCreditPercent: $event })"
        />
      </FormField>
      <FormField v-if="unpriced || terms.pricePerKg !== undefined" label="Unpriced stock">
        <NumberField
          optional
          :max="1e6"
          :suffix="`per ${UNIT_LABELS[lengthUnit].weight}`"
          :model-value="terms.pricePerKg && terms.pricePerKg / perKilogram"
          @update:model-value="change({ pricePerKg: $event && $event * perKilogram })"
        />
      </FormField>
    </div>
    <h3 class="section-title">On the customer’s page</h3>
    <FormField label="Your name and address">
      <textarea
        class="input"
        rows="4"
        maxlength="1000"
        :value="terms.sender"
        @change="change({ sender: textOf($event) })"
      />
    </FormField>
    <FormField label="Tax, delivery and validity">
      <textarea
        class="input"
        rows="4"
        maxlength="4000"
        :value="terms.note"
        @change="change({ note: textOf($event) })"
      />
    </FormField>
  </div>
</template>

<style scoped>
.terms {
  flex: 0 0 290px;
  border-right: 1px solid var(--border);
}
.fields {
  grid-template-columns: 1fr 1fr;
}
textarea {
  height: auto;
  padding: 5px 7px;
  resize: none;
}
</style>
