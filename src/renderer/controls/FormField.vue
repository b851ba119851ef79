<script setup lang="ts">
/** A caption above one control, which it names. */
defineProps<{ label: string; hint?: string }>()
</script>

<template>
  <div class="form-field">
    <label>
      <span class="muted small truncate">{{ label }}</span>
      <slot />
    </label>
    <p v-if="hint" class="muted small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.form-field,
label {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
</style>
