<script setup lang="ts">
import { computed } from 'vue'
import { type Choice, type Doubt, wordingOf } from '../../formats/dxf/doubts'
import type { DxfOptions, DxfReading } from '../../formats/dxf/reading'
import { importMessageIn, UNIT_NAMES } from '../../model/units'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { lengthUnit } from '../preferences'
import { type ReviewedFile, useDrawings } from '../stores/drawings'
import { counted } from '../units'
import NameOffer from './NameOffer.vue'

/** What the reader refused, guessed and mended in the first of `files`. A choice applies to them all. */
const props = defineProps<{ files: readonly ReviewedFile[]; reading: DxfReading }>()
const drawings = useDrawings()

const suggestion = computed(() => props.reading.units.suggestion)
const alike = computed(() =>
  drawings.files.filter(({ reading }) => reading?.units.suggestion?.units === suggestion.value?.units)
)
const doubts = computed(() => props.reading.doubts ?? [])
const plainWarnings = computed(() =>
  props.reading.warnings.filter(
    (text) => text !== suggestion.value?.message && !doubts.value.some(({ message }) => message === text)
  )
)

/** The refusal has a button of its own that closes the gap. */
function othersOf({ others }: Doubt): readonly Choice[] {
  return others.filter((other) => other !== 'close' || !props.reading.problem?.joinTolerance)
}

const shown = (message: string): string => importMessageIn(message, lengthUnit.value)
const set = (change: DxfOptions): Promise<void> => drawings.setOptions(props.files, change)
</script>

<template>
  <NoticeBar v-if="reading.problem" tone="danger">
    {{ shown(reading.problem.message) }}
    <template v-if="reading.problem.joinTolerance" #actions>
      <AppButton @click="set({ joinTolerance: reading.problem.joinTolerance })">Close the gap</AppButton>
    </template>
  </NoticeBar>
  <NoticeBar v-if="suggestion" tone="warning">
    {{ shown(suggestion.message) }}
    <template #actions>
      <AppButton @click="set({ units: suggestion.units })">Use {{ UNIT_NAMES[suggestion.units] }}</AppButton>
      <AppButton v-if="alike.length > 1" @click="drawings.setOptions(alike, { units: suggestion.units })"
        >For {{ counted(alike.length, 'file') }}</AppButton
      >
    </template>
  </NoticeBar>
  <NoticeBar
    v-for="(doubt, index) in doubts"
    :key="index"
    :tone="reading.warnings.includes(doubt.message) ? 'warning' : 'info'"
  >
    {{ shown(doubt.message) }}
    <template #actions>
      <AppButton v-for="(other, at) in othersOf(doubt)" :key="at" @click="set({ readAs: { [doubt.topic]: other } })">{{
        wordingOf(doubt.topic, other).label
      }}</AppButton>
    </template>
  </NoticeBar>
  <NoticeBar v-for="warning in plainWarnings" :key="warning" tone="warning">{{ shown(warning) }}</NoticeBar>
  <NameOffer :file="files[0]" />
  <NoticeBar v-if="reading.healed.length > 0" tone="info">Mended: {{ shown(reading.healed.join('; ')) }}</NoticeBar>
</template>
