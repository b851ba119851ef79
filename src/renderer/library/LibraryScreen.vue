<script setup lang="ts">
import { Anvil, ArchiveRestore, Boxes, ClipboardList, Cpu, DatabaseBackup, Factory, Layers, Shapes } from '@lucide/vue'
import { type Component, onMounted } from 'vue'
import { useLibrary } from '../stores/library'
import { type LibraryPage, useScreen } from '../stores/screen'
import { backUpLibrary, restoreLibrary } from './backup'
import DemandPage from './DemandPage.vue'
import KitsPage from './KitsPage.vue'
import MachinesPage from './MachinesPage.vue'
import MaterialsPage from './MaterialsPage.vue'
import PartsPage from './PartsPage.vue'
import ReleasesPage from './ReleasesPage.vue'
import StockPage from './StockPage.vue'

const PAGES: Record<LibraryPage, { label: string; icon: Component; page: Component }> = {
  parts: { label: 'Parts', icon: Shapes, page: PartsPage },
  stock: { label: 'Stock', icon: Layers, page: StockPage },
  materials: { label: 'Materials', icon: Anvil, page: MaterialsPage },
  machines: { label: 'Machines', icon: Cpu, page: MachinesPage },
  kits: { label: 'Kits', icon: Boxes, page: KitsPage },
  demand: { label: 'Open demand', icon: ClipboardList, page: DemandPage },
  releases: { label: 'Releases', icon: Factory, page: ReleasesPage }
}

const screen = useScreen()
onMounted(useLibrary().refresh)
</script>

<template>
  <div class="library">
    <nav aria-label="Library">
      <button
        v-for="({ label, icon }, name) in PAGES"
        :key="name"
        type="button"
        class="pick"
        :aria-current="name === screen.libraryPage"
        @click="screen.libraryPage = name"
      >
        <component :is="icon" :size="16" aria-hidden="true" />{{ label }}
      </button>
      <span class="grow" />
      <button type="button" class="pick muted" @click="backUpLibrary">
        <DatabaseBackup :size="16" aria-hidden="true" />Back up
      </button>
      <button type="button" class="pick muted" @click="restoreLibrary">
        <ArchiveRestore :size="16" aria-hidden="true" />Restore
      </button>
    </nav>
    <section class="pane page" :aria-label="PAGES[screen.libraryPage].label">
      <component :is="PAGES[screen.libraryPage].page" />
    </section>
  </div>
</template>

<style scoped>
.library {
  display: flex;
  flex: 1;
  min-height: 0;
}
nav {
  display: flex;
  flex: 0 0 156px;
  flex-direction: column;
  gap: 2px;
  padding: 8px;
  border-right: 1px solid var(--border);
}
nav .pick {
  min-height: 32px;
  border-radius: var(--radius);
  font-weight: 500;
}
nav .pick[aria-current='true'] {
  color: var(--accent);
}
.page {
  background: var(--panel);
}
</style>
