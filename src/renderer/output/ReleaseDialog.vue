<script setup lang="ts">
import { computed, ref, shallowRef, watchEffect } from 'vue'
import { messageOf } from '../../model/input-error'
import { offcutSideOf } from '../../model/offcuts/settings'
import { isReleased } from '../../model/production'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import FormField from '../controls/FormField.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
import { host, type ReleasePreview } from '../host'
import StockPicture from '../library/StockPicture.vue'
import { useFiles } from '../stores/files'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import { useProduction } from '../stores/production'
import { useScreen } from '../stores/screen'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import { counted, formatSize, formatTime, materialText } from '../units'
import { amountText } from './takes'
import PlanCautions from './PlanCautions.vue'

const emit = defineEmits<{ close: [] }>()
const [work, settings, library, files, messages] = [useWork(), useSettings(), useLibrary(), useFiles(), useMessages()]
const screen = useScreen()
const production = useProduction()

const preview = shallowRef<ReleasePreview>()
const refusal = ref<string>()
const busy = ref(false)

/** A layout for each sheet, or `undefined` for all that are left. */
const sheets = shallowRef(screen.sheetsToRelease && [...screen.sheetsToRelease])
const shown = work.plan?.sheets.at(screen.sheet)
const single = sheets.value ?? (shown && !isReleased(shown) ? [screen.sheet] : undefined)
const choices = computed(() => [
  {
    value: undefined,
    label: `All ${counted(production.sheetsLeft, 'sheet')}${production.hasBegun ? ' that are left' : ''}`
  },
  ...(single
    ? [
        {
          value: single,
          label: single.length === 1 ? `One sheet of layout ${single[0] + 1}` : `The ${single.length} selected sheets`
        }
      ]
    : [])
])

function setOffcutSide(minSide: number): void {
  settings.minRemnantSide = minSide
  work.editJob({ ...work.job, offcuts: { ...work.job.offcuts, minSide } }, 'Change offcut width')
}

watchEffect(async (onCleanup) => {
  let wanted = true
  onCleanup(() => (wanted = false))
  if (!work.plan) return emit('close')
  if (busy.value) return
  try {
    const answer = await host.previewRelease({
      job: { ...work.job, name: files.title },
      plan: work.plan,
      sheets: sheets.value
    })
    if (wanted) preview.value = answer
  } catch (error) {
    refusal.value = messageOf(error)
  }
})

async function release(): Promise<void> {
  if (!work.plan || busy.value) return
  busy.value = true
  try {
    const released = await production.release(work.job, work.plan, sheets.value)
    emit('close')
    const names = released.remnants.map(({ name }) => name).join(', ')
    const text = `Released to production.${names && ` Write on the offcuts: ${names}`}`
    messages.tell(text, 'good', { label: 'Undo release', run: () => library.undoRelease(released) })
  } catch (error) {
    refusal.value = messageOf(error)
  } finally {
    busy.value = false
  }
}

async function adopt(ids: readonly string[] = []): Promise<void> {
  emit('close')
  await production.adopt(ids)
}
</script>

<template>
  <AppDialog title="Release to production" :width="560" @close="emit('close')">
    <PlanCautions />
    <SelectField
      v-if="production.sheetsLeft > 1 && single"
      v-model="sheets"
      label="Sheets to release"
      :options="choices"
    />
    <template v-if="preview">
      <NoticeBar v-for="obstacle in preview.obstacles" :key="obstacle" tone="danger">{{ obstacle }}</NoticeBar>
      <NoticeBar v-for="caution in preview.cautions" :key="caution" tone="warning">{{ caution }}</NoticeBar>
      <NoticeBar v-if="preview.releasedBefore" tone="warning"
        >This plan was released on {{ formatTime(preview.releasedBefore) }}. Releasing it again takes its stock again.
        <template #actions
          ><AppButton title="Takes no stock" @click="adopt(preview.unrecorded)">Mark as released</AppButton></template
        ></NoticeBar
      >
      <h3 class="section-title">Taken from stock</h3>
      <ul class="stack">
        <li v-for="take in preview.takes" :key="take.id" class="row">
          <span class="grow truncate">{{ take.name }}</span>
          <b>{{ amountText(take, take.amount) }}</b>
          <span v-if="take.available !== undefined" class="muted">of {{ amountText(take, take.available) }}</span>
        </li>
        <li v-for="name in preview.untracked" :key="name" class="row">
          <span class="grow truncate">{{ name }}</span>
          <span class="muted">Not from the library, so nothing is taken</span>
        </li>
      </ul>
      <h3 class="section-title">Added as remnants</h3>
      <ul class="stack">
        <li v-for="remnant in preview.remnants" :key="remnant.id" class="row">
          <StockPicture :stock="remnant" />
          <span class="grow"
            >{{ formatSize(remnant.width, remnant.height) }}
            <span class="muted">{{ materialText(remnant) }}</span></span
          >
          <b>× {{ remnant.quantity ?? 1 }}</b>
        </li>
        <li v-if="preview.remnants.length === 0" class="muted">No offcut is large enough to keep.</li>
      </ul>
      <div class="fields">
        <FormField label="Keep offcuts wider than">
          <NumberField
            length
            positive
            :model-value="offcutSideOf(work.job)"
            @update:model-value="$event && setOffcutSide($event)"
          />
        </FormField>
      </div>
    </template>
    <p v-else-if="!refusal" class="muted">Measuring the offcuts…</p>
    <NoticeBar v-if="refusal" tone="danger" role="alert">{{ refusal }}</NoticeBar>
    <template #footer>
      <span class="grow muted small">A sheet can be taken back until it is cut.</span>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" :disabled="!preview || preview.obstacles.length > 0 || busy" @click="release"
        >Release</AppButton
      >
    </template>
  </AppDialog>
</template>
