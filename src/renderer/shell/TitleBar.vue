<script setup lang="ts">
import { Boxes, Factory, LayoutDashboard, Library } from '@lucide/vue'
import { MenubarContent, MenubarMenu, MenubarPortal, MenubarRoot, MenubarTrigger } from 'reka-ui'
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import { keepMovedFocus } from '../controls/menu'
import MenuItems from '../controls/MenuItems.vue'
import TabStrip, { type Tab } from '../controls/TabStrip.vue'
import TextField from '../controls/TextField.vue'
import { useFiles } from '../stores/files'
import { useProduction } from '../stores/production'
import { type ScreenName, useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import AppLogo from './AppLogo.vue'
import { useCommands } from './commands'
import type { Menu } from './menus'

defineProps<{ menus: readonly Menu[] }>()
const [work, screen, files, { named }] = [useWork(), useScreen(), useFiles(), useCommands()]

const SCREENS: readonly Tab<ScreenName>[] = [
  { value: 'job', label: 'Job', icon: LayoutDashboard },
  { value: 'kits', label: 'Kits and order', icon: Boxes },
  { value: 'production', label: 'Production', icon: Factory },
  { value: 'library', label: 'Library', icon: Library }
]
const production = useProduction()
const screens = computed(() =>
  SCREENS.filter(({ value }) => value !== 'production' || production.isInUse || screen.current === value)
)
</script>

<template>
  <header class="toolbar title-bar">
    <div class="row side">
      <AppLogo class="logo" />
      <h1 class="visually-hidden">Nestwright</h1>
      <MenubarRoot class="menus" aria-label="Menus">
        <MenubarMenu v-for="menu in menus" :key="menu.label" :value="menu.label">
          <MenubarTrigger class="trigger">{{ menu.label }}</MenubarTrigger>
          <MenubarPortal>
            <MenubarContent class="menu" align="start" :side-offset="4" @close-auto-focus="keepMovedFocus">
              <MenuItems :entries="menu.entries" />
            </MenubarContent>
          </MenubarPortal>
        </MenubarMenu>
      </MenubarRoot>
    </div>
    <TabStrip v-model="screen.current" :tabs="screens" label="Screens" />
    <div class="row side end">
      <template v-if="work.opening > 0">
        <TextField
          class="job-name"
          label="Job name"
          :title="work.path ?? 'Job name'"
          :model-value="work.job.name"
          :placeholder="files.title"
          @update:model-value="work.editJob({ ...work.job, name: $event.trim() }, 'Rename job')"
        />
        <span v-if="work.unsaved" class="badge">Not saved</span>
      </template>
      <AppButton
        v-for="command in [named.save, named.undo, named.redo]"
        :key="command.keys"
        variant="ghost"
        :icon="command.icon"
        :label="command.label"
        :disabled="command.disabled"
        @click="command.run()"
      />
    </div>
  </header>
</template>

<style scoped>
.side {
  flex: 1;
  gap: 4px;
}
.end {
  justify-content: flex-end;
}
.logo {
  width: 22px;
  margin-right: 4px;
}
.menus {
  display: flex;
}
.trigger {
  height: var(--control-height);
  padding: 0 9px;
  border-radius: var(--radius);
}
.trigger:hover,
.trigger[data-state='open'] {
  background: var(--hover);
}
:deep(.job-name) {
  width: 260px;
  font-weight: 600;
  text-align: right;
}
:deep(.job-name:not(:hover, :focus)) {
  border-color: transparent;
}
</style>
