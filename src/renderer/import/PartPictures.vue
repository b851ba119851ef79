<script setup lang="ts">
import { computed } from 'vue'
import type { DxfPart, Stroke } from '../../formats/dxf/reading'
import type { Drawing } from '../../model/part'
import { sizeOf } from '../job/edits'
import { counted, formatSize } from '../units'
import StrokePicture from './StrokePicture.vue'

const props = defineProps<{ parts: readonly DxfPart[] }>()

const MAX_DRAWN = 120

function strokesOf({ outline, holes, marks }: Drawing): Stroke[] {
  const cuts = [outline, ...holes].map((vertices): Stroke => ({ role: 'cut', vertices, closed: true }))
  return [
    ...cuts,
    ...marks.flatMap((mark) =>
      mark.kind === 'text' ? [] : { role: mark.kind, vertices: mark.vertices, closed: mark.closed }
    )
  ]
}

const figures = computed(() =>
  props.parts.slice(0, MAX_DRAWN).map(({ drawing, copies }) => {
    const { width, height } = sizeOf(drawing)
    const notes = [
      drawing.holes.length > 0 && counted(drawing.holes.length, 'hole'),
      drawing.joints && counted(drawing.joints.length, 'micro-joint'),
      copies.length > 1 && `drawn ${copies.length} times`
    ]
    return { strokes: strokesOf(drawing), size: formatSize(width, height), note: notes.filter(Boolean).join(', ') }
  })
)
</script>

<template>
  <div class="pictures" :class="{ many: parts.length > 1 }" :tabindex="parts.length > 1 ? 0 : undefined">
    <figure v-for="({ strokes, size, note }, index) in figures" :key="index" class="pane">
      <StrokePicture :strokes="strokes" filled />
      <figcaption>
        <b>{{ size }}</b> <span class="muted">{{ note }}</span>
      </figcaption>
    </figure>
    <p v-if="parts.length > MAX_DRAWN" class="muted">And {{ parts.length - MAX_DRAWN }} more.</p>
  </div>
</template>

<style scoped>
.pictures {
  display: flex;
  flex: 1;
  min-height: 0;
}
.many {
  display: grid;
  grid-auto-rows: minmax(130px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
  gap: 10px;
  overflow: auto;
  font-size: var(--font-small);
}
figcaption {
  padding-top: 4px;
  text-align: center;
}
</style>
