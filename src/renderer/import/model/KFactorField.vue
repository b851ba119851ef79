<script setup lang="ts">
import { computed } from 'vue'
import { DEFAULT_K_FACTOR } from '../../../formats/step/k-factor'
import FormField from '../../controls/FormField.vue'
import NumberField from '../../controls/NumberField.vue'
import { type ReviewedFile, useDrawings } from '../../stores/drawings'

const props = defineProps<{ files: readonly ReviewedFile[] }>()
const drawings = useDrawings()

const models = computed(() => props.files.filter(({ reading }) => reading?.format === 'step'))
</script>

<template>
  <FormField label="K-factor" title="Where the neutral layer of a bend lies: 0 on the inside, 0.5 in the middle">
    <NumberField
      :max="1"
      :model-value="files[0].options.kFactor ?? DEFAULT_K_FACTOR"
      @update:model-value="drawings.setOptions(models, { kFactor: $event })"
    />
  </FormField>
</template>
