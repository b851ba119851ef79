<script setup lang="ts">
import { computed, ref } from 'vue'
import { growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import type { PartRules } from '../../model/part-rules'
import { type Feature, hitsOf, toolingOf, withToolFor } from '../../model/tooling'
import { contourOfHit } from '../../model/tooling/face'
import { featureText, lackText, toolingProblems } from '../../model/tooling/problems'
import { loadedTools } from '../../model/tooling/turret'
import CheckField from '../controls/CheckField.vue'
import FormField from '../controls/FormField.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import SelectField from '../controls/SelectField.vue'
import { edgesOf } from '../layout/canvas/layers'
import { pathData } from '../layout/canvas/path-data'
import { lengthUnit } from '../preferences'
import { counted } from '../units'
import BoxedDrawing from './BoxedDrawing.vue'
import type { PartChangeEvents } from './section'

/** The part's hits at the first rotation that it may take. What no tool makes is red. */
const { job, part, rules } = defineProps<{ job: Job; part: Part; rules: PartRules; colour: string }>()
const emit = defineEmits<PartChangeEvents>()

const wanted = ref<number>()
const allAlike = ref(true)

const tooling = computed(() =>
  toolingOf(part, job.machine, { rotation: rules.rotations === 'free' ? 0 : (rules.rotations[0] ?? 0) })
)
const features = computed(() => tooling.value.features)
const index = computed(
  () =>
    wanted.value ??
    Math.max(
      0,
      features.value.findIndex(({ lack }) => lack)
    )
)
const feature = computed(() => features.value.at(index.value))
const box = computed(() => growBox(contourBox(part.outline), 4 + Math.max(...Object.values(tooling.value.overhang))))
const drawn = computed(() =>
  features.value.map((each) => ({
    edge: pathData([each]),
    hits: pathData(hitsOf(each).map((hit) => ({ vertices: contourOfHit(hit), closed: true }))),
    unmade: pathData(each.lack?.paths.map((vertices) => ({ vertices, closed: false })) ?? []),
    lacks: each.lack !== undefined
  }))
)
const warnings = computed(() =>
  toolingProblems(part, job.machine, lengthUnit.value).filter(({ severity }) => severity === 'warning')
)
const featureOptions = computed(() =>
  features.value.map((each, value) => ({
    value,
    label: `${featureText(each, lengthUnit.value).replace('the ', '')}${each.lack ? ', no tool' : ''}`
  }))
)
const toolOptions = computed(() => [
  { value: undefined, label: 'Automatic' },
  ...loadedTools(job.machine)
    .filter(({ forming }) => (forming !== undefined) === (feature.value?.kind === 'form'))
    .map(({ id, name, station }) => ({ value: id, label: `T${station} ${name || id}` }))
])
const summary = computed(() => {
  const lacking = features.value.filter(({ lack }) => lack).length
  const hits = counted(features.value.flatMap(hitsOf).length, 'hit')
  return lacking > 0 ? `${hits}; ${counted(lacking, 'feature')} without a tool` : hits
})
const alike = computed(() =>
  features.value.filter((each) => feature.value && likenessOf(each) === likenessOf(feature.value))
)

function likenessOf({ kind, vertices }: Feature): string {
  const [{ x, y }] = vertices
  return `${kind} ${vertices.map((vertex) => [vertex.x - x, vertex.y - y, vertex.bulge ?? 0].map((value) => Math.round(100 * value)))}`
}

function choose(tool: string | undefined): void {
  const targets = allAlike.value ? alike.value : features.value.slice(index.value, index.value + 1)
  const { tooling: chosen } = targets.reduce((own, each) => ({ ...own, tooling: withToolFor(own, each, tool) }), part)
  wanted.value = index.value
  emit('change', { tooling: chosen }, 'tool')
}
</script>

<template>
  <section class="tooling" aria-label="Tooling">
    <BoxedDrawing :box="box" label="The part with its hits">
      <path :d="pathData(edgesOf(part))" :fill="colour" fill-rule="evenodd" stroke="var(--part-edge)" />
      <g
        v-for="({ edge, hits, unmade, lacks }, at) in drawn"
        :key="at"
        :class="{ selected: at === index }"
        @click="wanted = at"
      >
        <path class="hits" :d="hits" />
        <path v-if="lacks" class="lacking" :d="edge" />
        <path v-if="lacks" class="lacking unmade" :d="unmade" />
        <path class="target" :d="edge" />
      </g>
      <path v-for="({ x, y }, at) in tooling.joints" :key="`joint ${at}`" class="joint" :d="`M${x} ${y}h0`" />
    </BoxedDrawing>
    <div class="stack side">
      <strong>{{ summary }}</strong>
      <template v-if="feature">
        <FormField label="Feature">
          <SelectField :model-value="index" :options="featureOptions" @update:model-value="wanted = $event" />
        </FormField>
        <FormField label="Made with">
          <SelectField
            :model-value="feature.chosen"
            :placeholder="feature.chosen"
            :options="toolOptions"
            @update:model-value="choose"
          />
        </FormField>
        <CheckField v-if="alike.length > 1" v-model="allAlike">For all {{ alike.length }} like it</CheckField>
        <NoticeBar v-if="feature.lack" tone="danger">{{ lackText(feature.lack, part, lengthUnit) }}</NoticeBar>
        <ul v-else class="small muted">
          <li v-for="({ hits }, at) in feature.runs" :key="at">
            T{{ hits[0].tool.station }} {{ hits[0].tool.name || hits[0].tool.id }}: {{ counted(hits.length, 'hit') }}
          </li>
        </ul>
      </template>
      <p v-else class="muted small">A plain blank: it has nothing to punch.</p>
      <NoticeBar v-for="{ message } in warnings" :key="message" tone="warning">{{ message }}</NoticeBar>
    </div>
  </section>
</template>

<style scoped>
.tooling {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 312px;
  gap: 14px;
  min-height: 0;
  padding: 10px 14px;
}

.side {
  overflow-y: auto;
}

g {
  cursor: pointer;
}

.hits {
  fill: var(--text-muted);
  fill-opacity: 0.25;
  stroke: var(--text);
  stroke-width: 0.5;
}

.selected .hits {
  fill: var(--accent);
  fill-opacity: 0.45;
  stroke: var(--accent);
}

.lacking {
  fill: none;
  stroke: var(--danger);
  stroke-width: 2;
}

.unmade,
.joint {
  stroke-linecap: round;
  stroke-width: 5;
}

.joint {
  stroke: var(--good);
}

.target {
  fill: none;
  stroke: transparent;
  stroke-width: 12;
}
</style>
