<script setup lang="ts">
import { computed, defineAsyncComponent, ref } from 'vue'
import type { DxfPart } from '../../../formats/dxf/reading'
import SelectField from '../../controls/SelectField.vue'
import { counted, formatLength, formatNumber } from '../../units'
import PartPictures from '../PartPictures.vue'

/** One part of a STEP file at a time: folded, beside its flat pattern. */
const props = defineProps<{ parts: readonly DxfPart[] }>()

const FoldedPicture = defineAsyncComponent(() => import('./FoldedPicture.vue'))

const chosen = ref(0)
const part = computed(() => props.parts[chosen.value] ?? props.parts[0])
const options = computed(() =>
  props.parts.map(({ drawing, copies }, value) => ({ value, label: `${copies.length} × ${drawing.name}` }))
)
const facts = computed(() => {
  const bends = part.value.drawing.marks.flatMap((mark) =>
    mark.kind === 'bend' ? `${formatNumber(mark.angle ?? 0, 1)}° ${mark.direction}` : []
  )
  const kinds = [...new Set(bends)].map((kind) => `${bends.filter((bend) => bend === kind).length} × ${kind}`)
  const thickness = `${formatLength(part.value.thickness ?? 0)} thick`
  return bends.length > 0
    ? `${thickness}, ${counted(bends.length, 'bend line')}: ${kinds.join(', ')}`
    : `${thickness}, flat`
})
</script>

<template>
  <SelectField v-if="parts.length > 1" v-model="chosen" class="choice" label="Part of the model" :options="options" />
  <div class="pair">
    <FoldedPicture v-if="part.folded" :shape="part.folded" />
    <PartPictures :parts="[part]" />
  </div>
  <p class="facts">{{ facts }}</p>
</template>

<style scoped>
.choice {
  flex: none;
}
.pair {
  display: grid;
  flex: 1;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  grid-template-rows: minmax(0, 1fr);
  gap: 10px;
  min-height: 0;
}
.facts {
  text-align: center;
}
</style>
