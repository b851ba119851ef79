<script setup lang="ts">
import { Anvil } from '@lucide/vue'
import { computed } from 'vue'
import {
  BUILT_IN_MATERIALS,
  densityOf,
  findMaterial,
  type Metal,
  METAL_DENSITIES,
  METAL_NAMES,
  metalOf,
  withShopName
} from '../../model/materials'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import type { LibraryMaterial } from '../host'
import { changed, claimId, newId } from '../lists'
import { useLibrary } from '../stores/library'
import { useWork } from '../stores/work'
import type { Column } from '../table/column'
import { FieldColumns } from '../table/field-columns'
import ListEditor from '../table/ListEditor.vue'
import { densityColumn } from '../unit-columns'
import { counted } from '../units'

const library = useLibrary()
const work = useWork()

const make = new FieldColumns<LibraryMaterial>((rows, change, label) =>
  save(changed(library.materials, rows, change), label)
)
const columns = computed(() => [
  textColumn('name', 'Name', 220, ({ name }) => name, rename),
  make.choice(
    'Metal',
    150,
    METAL_NAMES,
    ({ metal }) => metal,
    (row, metal) => ({ ...row, metal: metal as Metal }),
    {
      hint: 'Decides the gauges, and the rows of a cutting table that apply'
    }
  ),
  densityColumn(make, ({ name, metal }) => (metalOf(name) === metal ? densityOf(name) : METAL_DENSITIES[metal])),
  {
    ...textColumn(
      'aliases',
      'Other names',
      240,
      ({ aliases }) => aliases.join('; '),
      (row, text) => ({ ...row, aliases: namesIn(text) })
    ),
    hint: 'Other names of the very same sheet, with semicolons between them',
    grows: true
  }
])

/** A name that means two materials would put parts on the wrong sheet. */
const clashes = computed(() =>
  library.materials.flatMap((material) =>
    [material.name, ...material.aliases].flatMap((name) => {
      const taken = findMaterial(name, library.materials)
      return taken && taken !== material ? `“${name}” is read as ${taken.name}, and not as ${material.name}.` : []
    })
  )
)
const aliased = computed(
  () => [...library.stock, ...work.job.parts, ...work.job.stock].filter((each) => renamed(each) !== each).length
)

function namesIn(text: string): string[] {
  return text.split(';').flatMap((name) => name.trim() || [])
}

function rename(row: LibraryMaterial, name: string): LibraryMaterial {
  return name === '' ? row : { ...row, name, metal: metalOf(name) ?? row.metal }
}

function textColumn(
  key: string,
  label: string,
  width: number,
  get: (row: LibraryMaterial) => string,
  put: (row: LibraryMaterial, text: string) => LibraryMaterial
): Column<LibraryMaterial> {
  const set = (rows: readonly LibraryMaterial[], text = ''): void =>
    save(
      changed(library.materials, rows, (row) => put(row, text)),
      `Change ${label.toLowerCase()}`
    )
  return { key, label, width, cell: { kind: 'text', get, set } }
}

/** The open job gives up its copy of what is changed, and so follows the library. Saved jobs keep theirs. */
function save(materials: LibraryMaterial[], label: string): void {
  const outdated = new Set(
    library.materials.filter((material) => !materials.includes(material)).map(({ name }) => name)
  )
  const held = work.job.materials ?? []
  void library.edit('materials', materials, label)
  if (held.some(({ name }) => outdated.has(name))) {
    work.editJob({ ...work.job, materials: held.filter(({ name }) => !outdated.has(name)) }, label)
  }
}

function create(): LibraryMaterial {
  const name = claimId(new Set(library.materials.map((material) => material.name)), 'New material')
  return { id: newId(), name, metal: 'steel', aliases: [] }
}

function renamed<Thing extends { readonly material?: string }>(thing: Thing): Thing {
  return withShopName(thing, library.materials)
}

async function renameAll(): Promise<void> {
  const { parts, stock } = work.job
  if ([...parts, ...stock].some((each) => renamed(each) !== each)) {
    work.editJob({ ...work.job, parts: parts.map(renamed), stock: stock.map(renamed) }, 'Rename materials')
  }
  await library.edit('stock', library.stock.map(renamed), 'Rename materials')
}
</script>

<template>
  <ListEditor
    :rows="library.materials"
    :columns="columns"
    noun="material"
    :icon="Anvil"
    :name-of="({ name }) => name"
    :create="create"
    @edit="save"
  >
    The usual grades are known already. Add those of your own, or the other names by which your lists call a sheet.
  </ListEditor>
  <div class="stack below">
    <NoticeBar v-for="clash in clashes" :key="clash" tone="warning">{{ clash }}</NoticeBar>
    <NoticeBar v-if="aliased > 0" tone="info">
      In the stock and the open job, {{ counted(aliased, 'entry has', 'entries have') }} one of the other names.
      <template #actions><AppButton @click="renameAll">Rename</AppButton></template>
    </NoticeBar>
    <details>
      <summary>Materials that are known already</summary>
      <dl tabindex="0" aria-label="Known materials">
        <template v-for="{ name, metal, aliases } in BUILT_IN_MATERIALS" :key="name">
          <dt>{{ name }}</dt>
          <dd class="muted">{{ METAL_NAMES[metal] }}</dd>
          <dd>{{ aliases.join('; ') }}</dd>
        </template>
      </dl>
    </details>
  </div>
</template>

<style scoped>
.below {
  flex: none;
  gap: 6px;
  padding: 8px 10px;
  border-top: 1px solid var(--border);
}
summary {
  cursor: pointer;
}
dl {
  display: grid;
  grid-template-columns: 220px 150px 1fr;
  gap: 4px 0;
  max-height: 280px;
  margin: 8px 0 0;
  overflow: auto;
}
dd {
  margin: 0;
}
</style>
