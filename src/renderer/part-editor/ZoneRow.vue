<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import AppButton from '../controls/AppButton.vue'
import NumberField from '../controls/NumberField.vue'

const { zone } = defineProps<{ zone: Box; name: string; tone: 'good' | 'danger' }>()
const emit = defineEmits<{ typing: [zone: Box]; change: [zone: Box]; remove: [] }>()

/** Keeps every corner within what a saved job may hold. */
const FARTHEST = 1e6
const LEAST_SIZE = 0.01

const figures = computed((): Record<string, number> => ({
  X: zone.minX,
  Y: zone.minY,
  Length: boxWidth(zone),
  Width: boxHeight(zone)
}))

function withFigure(key: string, value = 0): Box {
  const changed = { ...figures.value, [key]: value }
  const { X: minX, Y: minY, Length, Width } = changed
  return { minX, minY, maxX: minX + Length, maxY: minY + Width }
}
</script>

<template>
  <span class="badge" :class="tone">{{ name }}</span>
  <NumberField
    v-for="(value, key) in figures"
    :key="key"
    length
    suffix=""
    :min="key === 'X' || key === 'Y' ? -FARTHEST : LEAST_SIZE"
    :max="FARTHEST"
    :label="`${name}: ${key}`"
    :model-value="value"
    @typing="emit('typing', withFigure(key, $event))"
    @update:model-value="emit('change', withFigure(key, $event))"
  />
  <AppButton variant="ghost" :icon="X" :label="`Remove ${name}`" @click="emit('remove')" />
</template>
