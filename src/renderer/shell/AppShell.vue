<script setup lang="ts">
import { type Component, computed, defineAsyncComponent, onMounted } from 'vue'
import { BUILT_IN_MATERIALS } from '../../model/materials'
import NoticeBar from '../controls/NoticeBar.vue'
import ImportDialog from '../import/ImportDialog.vue'
import PasteDialog from '../import/PasteDialog.vue'
import JobScreen from '../job/JobScreen.vue'
import MachineDialog from '../job/MachineDialog.vue'
import PartDialog from '../job/PartDialog.vue'
import KitsScreen from '../job/KitsScreen.vue'
import LibraryScreen from '../library/LibraryScreen.vue'
import { distinct } from '../lists'
import ExportDialog from '../output/ExportDialog.vue'
import QuoteDialog from '../output/QuoteDialog.vue'
import ReleaseDialog from '../output/ReleaseDialog.vue'
import AdvancedDialog from '../plan/AdvancedDialog.vue'
import TradeoffDialog from '../plan/TradeoffDialog.vue'
import ProductionScreen from '../production/ProductionScreen.vue'
import RevisionDialog from '../revisions/RevisionDialog.vue'
import StartScreen from '../start/StartScreen.vue'
import { useFiles } from '../stores/files'
import { useImporting } from '../stores/importing'
import { useLibrary } from '../stores/library'
import { useRevisions } from '../stores/revisions'
import { type DialogName, useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { MATERIAL_LIST } from '../table/field-columns'
import DropTarget from './DropTarget.vue'
import HelpDialog from './HelpDialog.vue'
import { useMenus } from './menus'
import QuestionDialog from './QuestionDialog.vue'
import { useShortcuts } from './shortcuts'
import TitleBar from './TitleBar.vue'
import ToastStack from './ToastStack.vue'

const DIALOGS: Record<DialogName, Component> = {
  machine: MachineDialog,
  advanced: AdvancedDialog,
  export: ExportDialog,
  quote: QuoteDialog,
  release: ReleaseDialog,
  paste: PasteDialog,
  help: HelpDialog,
  guide: defineAsyncComponent(() => import('../help/GuideDialog.vue')),
  tradeoff: TradeoffDialog
}

const [work, screen, files, library, importing] = [useWork(), useScreen(), useFiles(), useLibrary(), useImporting()]
const revisions = useRevisions()
const menus = useMenus()

const materials = computed(() =>
  distinct([
    ...[...library.materials, ...BUILT_IN_MATERIALS].map(({ name }) => name),
    ...library.facets.materials,
    ...[...library.stock, ...work.job.parts].map(({ material }) => material)
  ])
)

useShortcuts(() => menus.value.flatMap(({ entries }) => entries.filter((entry) => entry !== 'separator')))
onMounted(files.start)
</script>

<template>
  <div class="shell">
    <TitleBar v-if="files.started" :menus="menus" />
    <NoticeBar v-if="files.hostLost" tone="danger" role="alert">
      Nestwright has stopped, and this window can no longer save. Start it again: it will offer your unsaved work.
    </NoticeBar>
    <main v-if="files.started" class="pane">
      <JobScreen v-if="work.opening > 0" v-show="screen.current === 'job'" :key="work.opening" />
      <StartScreen v-else-if="screen.current === 'job'" />
      <KitsScreen v-if="screen.current === 'kits'" />
      <ProductionScreen v-if="screen.current === 'production'" />
      <LibraryScreen v-if="screen.current === 'library'" />
    </main>
    <component :is="DIALOGS[screen.dialog]" v-if="screen.dialog" @close="screen.dialog = undefined" />
    <PartDialog />
    <ImportDialog v-if="importing.open" />
    <RevisionDialog v-if="revisions.offer" :offer="revisions.offer" />
    <QuestionDialog />
    <ToastStack />
    <DropTarget />
    <datalist :id="MATERIAL_LIST"><option v-for="material in materials" :key="material" :value="material" /></datalist>
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100%;
}
</style>
