<script setup lang="ts">
import { computed } from 'vue'
import { boxHeight, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { counted, formatSize } from '../units'
import BoxedDrawing from './BoxedDrawing.vue'
import PartFigure from './PartFigure.vue'
import type { SectionProps } from './section'

/** Stands where a punch-shear has its margins, which a laser does not use. */
const props = defineProps<Pick<SectionProps, 'part' | 'colour'>>()

const NO_MARGINS = { left: 0, right: 0, top: 0, bottom: 0 }

const box = computed(() => contourBox(props.part.outline))
</script>

<template>
  <section class="stack">
    <div class="row">
      <h3 class="section-title grow">Drawing</h3>
      <span class="muted small">
        {{ formatSize(boxWidth(box), boxHeight(box)) }}, {{ counted(part.holes.length, 'hole')
        }}{{ part.revision ? `, revision ${part.revision}` : '' }}
      </span>
    </div>
    <BoxedDrawing class="grow" :box="box" label="The part">
      <PartFigure :part="part" :margins="NO_MARGINS" :colour="colour" />
    </BoxedDrawing>
  </section>
</template>
