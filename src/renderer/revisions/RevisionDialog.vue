<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { progressOf } from '../../model/production'
import { differenceOf } from '../../model/revisions'
import { turnedLike } from '../../model/squaring'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import type { Offer } from '../stores/revisions'
import { useWork } from '../stores/work'
import { counted } from '../units'
import { changesOf } from './changes'
import DifferencePicture from './DifferencePicture.vue'
import type { Revision } from './revise'

const { offer } = defineProps<{ offer: Offer }>()
const work = useWork()

const index = ref(0)
const ticked = shallowRef<readonly Revision[]>(offer.revisions)
const shown = computed(() => offer.revisions[index.value])
const earlier = computed(() => shown.value.lines[0])
const later = computed(() => turnedLike(earlier.value, shown.value.next))
const difference = computed(() => differenceOf(earlier.value, later.value))
const isSingle = offer.revisions.length === 1
const copies = computed(() => shown.value.lines.reduce((sum, { quantity }) => sum + quantity, 0))
const released = computed(() => {
  const progress = progressOf(work.job, work.plan?.sheets ?? [])
  return shown.value.lines.reduce((sum, { id }) => sum + (progress.get(id)?.released ?? 0), 0)
})

function toggle(revision: Revision): void {
  ticked.value = offer.revisions.filter((each) => ticked.value.includes(each) !== (each === revision))
}
</script>

<template>
  <AppDialog
    :title="isSingle ? `The drawing of ${earlier.name} has changed` : `${offer.revisions.length} drawings have changed`"
    :width="isSingle ? 860 : 1060"
    :height="560"
    @close="offer.reply(undefined)"
  >
    <div class="revisions">
      <ul v-if="!isSingle" aria-label="Changed drawings">
        <li v-for="(revision, at) in offer.revisions" :key="at" class="pick" :aria-current="at === index">
          <input
            type="checkbox"
            :aria-label="`Replace ${revision.lines[0].name}`"
            :checked="ticked.includes(revision)"
            @change="toggle(revision)"
          />
          <button type="button" class="grow truncate" @click="index = at">{{ revision.lines[0].name }}</button>
        </li>
      </ul>
      <div class="picture"><DifferencePicture :earlier="earlier" :later="later" :difference="difference" /></div>
      <section class="stack" aria-label="What has changed">
        <p class="row small"><span class="key new" />New<span class="key gone" />No longer there</p>
        <h3 class="section-title">What has changed</h3>
        <p v-if="shown.next.name !== earlier.name">The new drawing is named {{ shown.next.name }}</p>
        <p v-for="change in changesOf(earlier, later, difference)" :key="change">{{ change }}</p>
        <h3 class="section-title">In the job</h3>
        <p>
          {{ counted(copies, 'copy', 'copies') }}{{ shown.lines.length > 1 ? ` in ${shown.lines.length} lines` : '' }}.
          The quantity, the rules and the places on the sheets are kept.
        </p>
        <NoticeBar v-if="released > 0" tone="warning">
          {{ counted(released, 'copy is', 'copies are') }} released to the old drawing, and will keep it.
        </NoticeBar>
      </section>
    </div>
    <template #footer>
      <span class="grow muted small">{{ offer.note }}</span>
      <AppButton @click="offer.reply(undefined)">Cancel</AppButton>
      <AppButton v-if="offer.refusal" @click="offer.reply([])">{{ offer.refusal }}</AppButton>
      <AppButton variant="primary" data-autofocus :disabled="ticked.length === 0" @click="offer.reply(ticked)">
        Replace{{ isSingle ? '' : ` ${ticked.length}` }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.revisions {
  display: flex;
  flex: 1;
  min-height: 0;
}
ul {
  flex: 0 0 200px;
  overflow: auto;
  border-right: 1px solid var(--border);
}
li button {
  min-height: 24px;
  text-align: left;
}
.picture {
  flex: 1;
  min-width: 0;
  padding: 12px;
  background: var(--canvas);
}
section {
  flex: 0 0 270px;
  padding: 14px;
  border-left: 1px solid var(--border);
}
.section-title {
  margin-top: 8px;
}
.key {
  width: 22px;
}
.new {
  border-top: 3px solid var(--good);
}
.gone {
  margin-left: 8px;
  border-top: 2px dashed var(--danger);
}
</style>
