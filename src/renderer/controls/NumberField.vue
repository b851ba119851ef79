<script setup lang="ts">
import { computed } from 'vue'
import { gaugeIn, type MadeOf, metalOf, PLAUSIBLE_THICKNESS } from '../../model/materials'
import { parseLength, parseNumber, parseThickness } from '../../model/units'
import { lengthUnit } from '../preferences'
import { shopMaterials } from '../shop-materials'
import { formatNumber, lengthText, thicknessText } from '../units'
import TextField from './TextField.vue'

const {
  min = 0,
  max = 1e9,
  suffix = undefined,
  thicknessOf = undefined,
  ...props
} = defineProps<{
  modelValue: number | undefined
  /** The value is in millimetres, and is shown and typed in the planner's unit. */
  length?: boolean
  /** The value is a thickness of this material, and may be shown and typed as a gauge. */
  thicknessOf?: MadeOf
  integer?: boolean
  /** Refuses zero. */
  positive?: boolean
  /** An empty field is allowed, and gives `undefined`. */
  optional?: boolean
  min?: number
  max?: number
  /** Replaces the length unit; an empty one hides it. */
  suffix?: string
}>()
/** `typing` follows every valid keystroke, for previews. `retyped` is the same value entered again. */
const emit = defineEmits<{
  'update:modelValue': [value: number | undefined]
  typing: [value: number | undefined]
  retyped: []
}>()

const show = (value: number): string => (props.length ? lengthText(value) : formatNumber(value, 4))
const text = computed(() => {
  const { modelValue } = props
  if (modelValue === undefined) return ''
  return thicknessOf ? thicknessText(modelValue, thicknessOf.material) : show(modelValue)
})

function read(typed: string): number | undefined {
  if (typed.trim() === '') return undefined
  // The shown text is rounded; typing it again must not change the value.
  if (typed === text.value) return props.modelValue
  if (thicknessOf) return parseThickness(typed, lengthUnit.value, metalOf(thicknessOf.material, shopMaterials.value))
  return props.length ? parseLength(typed, lengthUnit.value) : parseNumber(typed)
}

function check(typed: string): string | undefined {
  const value = read(typed)
  if (value === undefined) return props.optional ? undefined : 'Type a number.'
  if (thicknessOf && Number.isNaN(value) && gaugeIn(typed)) return 'This material has no such gauge.'
  const isBareInches = lengthUnit.value === 'in' && /^\s*\d+\s*$/.test(typed) && typed !== text.value
  if (thicknessOf && isBareInches && value > PLAUSIBLE_THICKNESS.thickest) {
    return `Type ${typed.trim()} ga for a gauge, or ${typed.trim()} in.`
  }
  if (Number.isNaN(value)) return 'Type a number such as 1500 or 1.5, without thousands separators.'
  if (props.integer && !Number.isInteger(value)) return 'Type a whole number.'
  if (props.positive && value <= 0) return 'Type a number above 0.'
  if (value < min) return `Type at least ${show(min)}.`
  return value > max ? `Type at most ${show(max)}.` : undefined
}

function commit(typed: string): void {
  if (read(typed) !== props.modelValue) emit('update:modelValue', read(typed))
  else emit('retyped')
}
</script>

<template>
  <TextField
    :inputmode="thicknessOf ? undefined : 'decimal'"
    :model-value="text"
    :suffix="suffix ?? (props.length ? lengthUnit : undefined)"
    :check="check"
    @update:model-value="commit"
    @typing="emit('typing', read($event))"
  />
</template>
