<script setup lang="ts">
import { File, Folder } from '@lucide/vue'
import { onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { HostApi } from '../../main/api'
import type { FolderListing, PickRequest } from '../../main/api/messages'
import { messageOf } from '../../model/input-error'
import AppButton from '../controls/AppButton.vue'

const { host, request } = defineProps<{ host: HostApi; request: PickRequest }>()
const emit = defineEmits<{ closed: [] }>()

const ACTIONS = { open: 'Open', save: 'Save', folder: 'Choose folder' }

const dialog = useTemplateRef('dialog')
const nameField = useTemplateRef('nameField')
const listing = shallowRef<FolderListing>()
const folder = ref(request.folder ?? '')
const name = ref(request.name ?? '')
const problem = ref('')
const replacing = ref(false)
let answered = false

watch([name, folder], () => (replacing.value = false))

async function attempt(action: () => Promise<void>): Promise<void> {
  problem.value = ''
  try {
    await action()
  } catch (error) {
    problem.value = messageOf(error)
  }
}

function enter(path: string): Promise<void> {
  return attempt(async () => {
    const before = folder.value
    listing.value = await host.listFolder({ folder: path })
    // What was typed while the host was reading stays.
    if (folder.value === before) folder.value = listing.value.folder
  })
}

function confirm(): Promise<void> {
  return attempt(async () => {
    const outcome = await host.answerPick({ folder: folder.value, name: name.value, replace: replacing.value })
    replacing.value = outcome === 'exists'
    answered = outcome === 'taken'
    if (answered) dialog.value?.close()
  })
}

/** The second click of a double click lands on whatever the first put there: another folder, or "Replace". */
function isSecond(click: MouseEvent): boolean {
  return click.detail > 1
}

function clickFile(file: string, click: MouseEvent): void {
  if (!isSecond(click)) name.value = file
  else if (name.value === file && !replacing.value) void confirm()
}

async function closed(): Promise<void> {
  if (!answered) await attempt(async () => void (await host.answerPick(null)))
  emit('closed')
}

onMounted(() => {
  dialog.value?.showModal()
  nameField.value?.select()
  nameField.value?.focus()
  void enter(folder.value)
})
</script>

<template>
  <!-- Events stop here, so that a dialog beneath does not take them for a click outside it or a shortcut. -->
  <dialog
    ref="dialog"
    class="file-dialog"
    :aria-label="request.title"
    @close="closed"
    @keydown.stop
    @pointerdown.stop
    @focusin.stop
    @focusout.stop
  >
    <form @submit.prevent="confirm">
      <h2>{{ request.title }}</h2>
      <nav class="places" aria-label="Places">
        <button
          v-for="place in listing?.places"
          :key="place.path"
          type="button"
          :title="place.path"
          :aria-current="place.path === listing?.trail[0].path"
          @click="enter(place.path)"
        >
          {{ place.name }}
        </button>
      </nav>
      <nav class="trail" aria-label="Enclosing folders">
        <button v-for="step in listing?.trail" :key="step.path" type="button" @click="enter(step.path)">
          {{ step.name }}
        </button>
      </nav>
      <div class="entries" role="group" aria-label="Folders and files">
        <button
          v-for="entry in listing?.folders"
          :key="entry.path"
          type="button"
          @click="isSecond($event) || enter(entry.path)"
        >
          <Folder :size="15" aria-hidden="true" />
          <span>{{ entry.name }}</span>
        </button>
        <button
          v-for="entry in listing?.files"
          :key="entry.path"
          type="button"
          :aria-current="entry.name === name"
          @click="clickFile(entry.name, $event)"
        >
          <File :size="15" aria-hidden="true" />
          <span>{{ entry.name }}</span>
          <time>{{ new Date(entry.changedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }) }}</time>
        </button>
        <p v-if="listing && listing.folders.length + listing.files.length === 0">Nothing to list in this folder.</p>
      </div>
      <label>
        <span>Folder</span>
        <input v-model="folder" class="input" required spellcheck="false" @keydown.enter.prevent="enter(folder)" />
      </label>
      <label>
        <span>{{ request.mode === 'folder' ? 'New subfolder' : 'File name' }}</span>
        <input
          ref="nameField"
          v-model="name"
          class="input"
          spellcheck="false"
          :required="request.mode !== 'folder'"
          :placeholder="request.mode === 'folder' ? 'Optional' : request.type?.name"
        />
      </label>
      <footer>
        <p role="alert">{{ replacing ? `“${name}” already exists. Replace it?` : problem }}</p>
        <AppButton @click="dialog?.close()">Cancel</AppButton>
        <AppButton variant="primary" type="submit" @click="isSecond($event) && $event.preventDefault()">{{
          replacing ? 'Replace' : ACTIONS[request.mode]
        }}</AppButton>
      </footer>
    </form>
  </dialog>
</template>

<style scoped src="./file-dialog.css"></style>
