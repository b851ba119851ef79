<script setup lang="ts">
/** One stack beside the machine. `blanks` are those on it now, from the bottom up. */
defineProps<{ name: string; total: number; blanks: readonly { name: string; colour: string }[]; active: boolean }>()

const MAX_DRAWN = 10
</script>

<template>
  <li class="row card" :class="{ active }">
    <span class="pile" aria-hidden="true">
      <span v-for="({ colour }, index) in blanks.slice(-MAX_DRAWN)" :key="index" :style="{ background: colour }" />
    </span>
    <div class="grow">
      <div class="row">
        <strong class="grow truncate">{{ name }}</strong>
        <span class="badge" :class="{ good: blanks.length === total }">{{ blanks.length }} of {{ total }}</span>
      </div>
      <p class="muted small truncate">
        {{ blanks.length > 0 ? `On top: ${blanks.at(-1)?.name}` : 'None from this sheet yet' }}
      </p>
    </div>
  </li>
</template>

<style scoped>
.card {
  flex: none;
  padding: 6px 8px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.active {
  border-color: var(--accent);
}

.pile {
  display: flex;
  flex: none;
  flex-direction: column-reverse;
  width: 34px;
  height: 42px;
  padding: 0 3px;
  border-bottom: 2px solid var(--text-muted);
}

.pile span {
  height: 4px;
  border: 1px solid var(--part-edge);
  border-bottom: 0;
}
</style>
