<script setup lang="ts">
import { computed } from 'vue'
import { type Stock, stockShape } from '../../model/stock'
import PartThumbnail from '../layout/PartThumbnail.vue'

const props = defineProps<{ stock: Stock }>()

/** A coil is drawn this many times as long as it is wide. */
const COIL_ASPECT = 4

const shape = computed(() => stockShape(props.stock, COIL_ASPECT * props.stock.height))
</script>

<template>
  <span class="stock-picture" aria-hidden="true"><PartThumbnail :drawing="shape" /></span>
</template>

<style scoped>
.stock-picture {
  flex: none;
  width: 40px;
  height: 24px;
}
</style>
