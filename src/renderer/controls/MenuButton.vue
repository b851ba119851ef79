<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui'
import type { Component } from 'vue'
import AppButton from './AppButton.vue'
import { keepMovedFocus, type MenuEntry } from './menu'
import MenuItems from './MenuItems.vue'

defineOptions({ inheritAttrs: false })
defineProps<{ entries: readonly MenuEntry[]; icon?: Component }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child>
      <AppButton v-if="$slots.default" :icon="icon" v-bind="$attrs">
        <slot /><ChevronDown :size="13" aria-hidden="true" />
      </AppButton>
      <AppButton v-else :icon="icon ?? ChevronDown" v-bind="$attrs" />
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu"
        align="start"
        :side-offset="4"
        :collision-padding="8"
        @close-auto-focus="keepMovedFocus"
      >
        <MenuItems :entries="entries" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
