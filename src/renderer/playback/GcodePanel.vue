<script setup lang="ts">
import { useVirtualList } from '@vueuse/core'
import { toRef, watch } from 'vue'

const props = defineProps<{ lines: readonly string[]; current: number }>()
const emit = defineEmits<{ seek: [line: number] }>()

const LINE_PIXELS = 19

const { list, containerProps, wrapperProps } = useVirtualList(
  toRef(() => props.lines),
  { itemHeight: LINE_PIXELS }
)

watch(
  () => props.current,
  (line) => {
    const box = containerProps.ref.value
    if (!box) return
    box.scrollTop = (line + 0.5) * LINE_PIXELS - box.clientHeight / 2
    // Without waiting for the scroll event, which would leave the panel blank for a frame.
    containerProps.onScroll()
  }
)
</script>

<template>
  <div v-bind="containerProps" class="gcode" role="group" aria-label="G-code" tabindex="0">
    <div v-bind="wrapperProps">
      <div
        v-for="{ data, index } in list"
        :key="index"
        class="line"
        :style="{ lineHeight: `${LINE_PIXELS}px` }"
        :aria-current="index === current || undefined"
        @click="emit('seek', index)"
      >
        <span class="muted number">{{ index + 1 }}</span>
        <code>{{ data }}</code>
      </div>
    </div>
  </div>
</template>

<style scoped>
.gcode {
  flex: 1;
  min-height: 0;
  overflow-x: scroll;
  overflow-anchor: none;
  font-size: 11px;
}

.line {
  display: flex;
  gap: 8px;
  width: max-content;
  min-width: 100%;
  cursor: pointer;
}

.line:hover {
  background: var(--hover);
}

.line[aria-current] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}

.number {
  flex: none;
  min-width: 36px;
  text-align: right;
}

code {
  font-family: ui-monospace, Consolas, 'DejaVu Sans Mono', monospace;
  line-height: inherit;
  white-space: pre;
}
</style>
