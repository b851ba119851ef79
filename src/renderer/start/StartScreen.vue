<script setup lang="ts">
import { ClipboardPaste, FileInput, FilePlus2, FileText, FolderInput, FolderOpen, Hammer, Sparkles } from '@lucide/vue'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import AppLogo from '../shell/AppLogo.vue'
import { useCommands } from '../shell/commands'
import { useFiles } from '../stores/files'
import { formatTime } from '../units'

const files = useFiles()
const { named } = useCommands()
</script>

<template>
  <div class="start">
    <div class="row brand">
      <AppLogo class="logo" />
      <div>
        <h2>Nestwright</h2>
        <p class="muted">Nesting for laser, plasma and punch-shear</p>
      </div>
    </div>
    <NoticeBar v-for="recovery in files.recoveries" :key="recovery.id" tone="warning">
      <b>{{ recovery.name || 'Untitled job' }}</b> has unsaved work from {{ formatTime(recovery.savedAt) }}.
      <template #actions>
        <AppButton variant="ghost" @click="files.discard(recovery)">Discard</AppButton>
        <AppButton variant="primary" @click="files.recover(recovery)">Recover</AppButton>
      </template>
    </NoticeBar>
    <div class="cards">
      <section class="drop" aria-label="Start a job">
        <FileInput class="muted" :size="34" :stroke-width="1.3" aria-hidden="true" />
        <h3>Drop drawings, a folder or an order list</h3>
        <p class="muted">You check each part before it joins the job.</p>
        <div class="row choices">
          <AppButton variant="primary" :icon="FolderInput" @click="named.importFolder.run()">Choose a folder</AppButton>
          <AppButton :icon="FileInput" @click="named.importFiles.run()">Choose files</AppButton>
          <AppButton :icon="ClipboardPaste" @click="named.paste.run()">Paste rows</AppButton>
        </div>
      </section>
      <section class="jobs" aria-label="Jobs">
        <button type="button" class="pick" @click="files.create()">
          <FilePlus2 :size="16" aria-hidden="true" /><span class="grow">New empty job</span
          ><span class="muted small">Ctrl+N</span>
        </button>
        <button type="button" class="pick" @click="files.open()">
          <FolderOpen :size="16" aria-hidden="true" /><span class="grow">Open a job</span
          ><span class="muted small">Ctrl+O</span>
        </button>
        <button type="button" class="pick" @click="files.openSample()">
          <Sparkles :size="16" aria-hidden="true" /><span class="grow">Try the sample job</span>
          <span v-if="files.recent.length === 0" class="badge info">Start here</span>
        </button>
        <button type="button" class="pick" @click="files.openPunchingSample()">
          <Hammer :size="16" aria-hidden="true" /><span class="grow">Try the punching sample</span>
        </button>
        <h3 class="section-title">Recent jobs</h3>
        <ul>
          <li v-for="{ name, path, usedAt } in files.recent" :key="path">
            <button type="button" class="pick" :title="path" @click="files.open(path)">
              <FileText :size="16" aria-hidden="true" />
              <span class="grow truncate">{{ name || path }}</span>
              <span class="muted small">{{ formatTime(usedAt) }}</span>
            </button>
          </li>
          <li v-if="files.recent.length === 0" class="muted none">Jobs that you save are listed here.</li>
        </ul>
      </section>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: flex;
  flex-direction: column;
  gap: 12px;
  width: min(940px, 100%);
  margin: auto;
  padding: 20px 20px 10vh;
  overflow: auto;
}
.brand {
  gap: 14px;
  margin-bottom: 10px;
}
.logo {
  width: 46px;
}
h2 {
  font-size: 22px;
  letter-spacing: -0.01em;
}
.cards {
  display: grid;
  grid-template-columns: 3fr minmax(0, 2fr);
  gap: 16px;
  height: 340px;
}
section {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--panel);
}
.drop {
  align-items: center;
  justify-content: center;
  gap: 6px;
  border: 1.5px dashed var(--border-strong);
}
.drop h3 {
  margin-top: 6px;
  font-size: 16px;
}
.choices {
  --control-height: 32px;
  margin-top: 14px;
}
.jobs {
  padding: 8px;
}
.jobs .pick {
  flex: none;
  min-height: 34px;
  border-radius: var(--radius);
}
.jobs svg {
  color: var(--text-muted);
}
.jobs h3 {
  margin: 8px 10px 4px;
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
ul {
  overflow: auto;
}
.none {
  padding: 4px 10px;
}
</style>
