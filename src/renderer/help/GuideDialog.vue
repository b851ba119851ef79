<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import type { Token } from 'marked'
import { computed, nextTick, onMounted, shallowRef, useTemplateRef, type VNodeChild } from 'vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import { renderMarkdown } from './markdown'
import { anchorOf, GUIDE, readPage } from './pages'

const emit = defineEmits<{ close: [] }>()

const article = useTemplateRef('article')
const shown = shallowRef<{ page: string; tokens: readonly Token[] }>({ page: GUIDE, tokens: [] })
const sections = computed(() =>
  shown.value.tokens.flatMap((token) => (token.type === 'heading' && token.depth === 2 ? String(token.text) : []))
)

async function show(page = shown.value.page, anchor?: string): Promise<void> {
  shown.value = { page, tokens: await readPage(page) }
  await nextTick()
  const headings = [...(article.value?.querySelectorAll<HTMLElement>('[data-anchor]') ?? [])]
  const heading = headings.find(({ dataset }) => dataset.anchor === anchor)
  if (heading) heading.scrollIntoView()
  else article.value?.scrollTo(0, 0)
  article.value?.focus({ preventScroll: true })
}

const PageText = (): VNodeChild => renderMarkdown(shown.value.tokens, show)

onMounted(() => show())
</script>

<template>
  <AppDialog title="Guide" :width="1040" :height="760" @close="emit('close')">
    <div class="guide">
      <nav aria-label="Sections">
        <AppButton v-if="shown.page !== GUIDE" variant="ghost" :icon="ArrowLeft" @click="show(GUIDE)"
          >Back to the guide</AppButton
        >
        <button
          v-for="section in sections"
          :key="section"
          type="button"
          class="pick"
          @click="show(undefined, anchorOf(section))"
        >
          {{ section.replaceAll('`', '') }}
        </button>
      </nav>
      <article ref="article" tabindex="0" aria-label="Text of the page"><PageText /></article>
    </div>
  </AppDialog>
</template>

<style scoped>
.guide {
  display: flex;
  flex: 1;
  min-height: 0;
}
nav {
  flex: 0 0 220px;
  padding: 8px;
  overflow: auto;
  border-right: 1px solid var(--border);
}
.pick {
  border-radius: var(--radius);
  text-align: left;
}
article {
  flex: 1;
  padding: 4px 28px 28px;
  overflow: auto;
  outline: none;
  line-height: 1.55;
  user-select: text;
}
article :deep(:is(p, ol, ul, table, pre, blockquote)) {
  margin: 10px 0;
}
article :deep(:is(h3, h4, h5, h6)) {
  padding-top: 16px;
  font-size: 14px;
}
article :deep(h3) {
  font-size: 20px;
}
article :deep(h4) {
  font-size: 16px;
}
article :deep(:is(ol, ul)) {
  padding-left: 22px;
  list-style: revert;
}
article :deep(table) {
  border-collapse: collapse;
}
article :deep(:is(th, td)) {
  padding: 4px 14px 4px 0;
  border-bottom: 1px solid var(--border);
  text-align: left;
  vertical-align: top;
}
article :deep(:is(code, pre)) {
  font-size: var(--font-small);
  white-space: pre-wrap;
}
article :deep(a) {
  color: var(--accent);
}
</style>
