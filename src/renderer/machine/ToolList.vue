<script setup lang="ts">
import { Hammer } from '@lucide/vue'
import { DEFAULT_SHEET } from '../../formats/job-defaults'
import type { Box } from '../../geometry/box'
import { type Machine, type PunchTool, TOOL_SHAPES } from '../../model/machine'
import { changed, claimId, idsOf } from '../lists'
import { plainColumn } from '../table/column'
import { FieldColumns } from '../table/field-columns'
import ListEditor from '../table/ListEditor.vue'
import { BOX_FIELDS } from './box-fields'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

const WHOLE_SHEET: Box = { minX: 0, minY: 0, maxX: DEFAULT_SHEET.width, maxY: DEFAULT_SHEET.height }
/** Blanks lie at quarter turns, so these are all the sets of angles that a station commonly offers. */
const INDEXING = {
  any: 'Any angle',
  '0°': 'Fixed at 0°',
  '0° 180°': '0° and 180°',
  '0° 90°': '0° and 90°',
  '90° 270°': '90° and 270°',
  '0° 90° 180° 270°': 'Every 90°'
}

const SHAPES = { '': 'None', round: 'Round', square: 'Square', rectangle: 'Rectangle', obround: 'Obround' }
const SIZE = { length: true, positive: true } as const
const FIRST_LENGTH = 10

const save = (tools: PunchTool[], label: string): void => emit('edit', { ...props.machine, tools }, label)
const make = new FieldColumns<PunchTool>((rows, change, label) =>
  save(changed(props.machine.tools, rows, change), label)
)
const anglesText = (tool: PunchTool): string => tool.indexAngles?.map((angle) => `${angle}°`).join(' ') ?? 'any'

const ifShaped = ({ shape }: PunchTool): string | undefined => (shape ? undefined : '')

function withShape(tool: PunchTool, wanted: string): PunchTool {
  const shape = TOOL_SHAPES.find((known) => known === wanted)
  if (!shape) return { ...tool, shape, station: undefined }
  const { length = FIRST_LENGTH, width = length / 2 } = tool
  return { ...tool, shape, length, width: shape === 'round' || shape === 'square' ? undefined : width }
}

const columns = [
  make.text('name', 'Tool', 130, { grows: true, blank: '', placeholder: (tool) => tool.id }),
  make.choice('Shape', 104, SHAPES, (tool) => tool.shape ?? '', withShape, {
    hint: 'A tool without a shape makes no hits, and only gives margins',
    fixed: (tool) => (tool.shape === 'special' ? 'Special' : undefined)
  }),
  make.number('length', 'Length', 68, {
    ...SIZE,
    fixed: ({ shape }) => (shape && shape !== 'special' ? undefined : '')
  }),
  make.number('width', 'Width', 68, {
    ...SIZE,
    fixed: ({ shape }) => (shape === 'rectangle' || shape === 'obround' ? undefined : '')
  }),
  plainColumn<PunchTool>('Station', 66, ({ shape, station }) => (station ? `T${station}` : shape ? 'cabinet' : '')),
  make.choice(
    'Work',
    104,
    { '': 'Cuts', up: 'Forms up', down: 'Forms down' },
    (tool) => tool.forming ?? '',
    (tool, way) => ({ ...tool, forming: way === 'up' || way === 'down' ? way : undefined }),
    { fixed: ifShaped }
  ),
  make.number('dieClearance', 'Die clearance', 100, {
    length: true,
    optional: true,
    placeholder: () => 'usual',
    fixed: ifShaped
  }),
  make.number('overhang', 'Overhang', 84, {
    length: true,
    hint: 'How far the tool strikes beyond the side that it works'
  }),
  make.choice(
    'Index angles',
    124,
    INDEXING,
    anglesText,
    (tool, text) => ({ ...tool, indexAngles: text === 'any' ? undefined : text.split(' ').map(parseFloat) }),
    { placeholder: anglesText }
  ),
  ...BOX_FIELDS.map(({ label, rules, get, put }) =>
    make.derived(
      `Reach ${label.length > 1 ? label.toLowerCase() : label}`,
      100,
      (tool) => tool.reach && get(tool.reach),
      (tool, value) => ({ ...tool, reach: value === undefined ? undefined : put(tool.reach ?? WHOLE_SHEET, value) }),
      { ...rules, optional: true, placeholder: () => 'all', hint: 'The part of the sheet that the tool can reach' }
    )
  )
]

function create(): PunchTool {
  const { tools } = props.machine
  return { id: claimId(idsOf(tools), 'tool'), name: `Tool ${tools.length + 1}`, overhang: 10 }
}
</script>

<template>
  <ListEditor
    :rows="machine.tools"
    :columns="columns"
    noun="tool"
    :icon="Hammer"
    :name-of="(tool) => tool.name || tool.id"
    :create="create"
    @edit="save"
  >
    Give a tool a shape and put it in the turret, and parts are tooled with it. One without a shape only gives margins.
  </ListEditor>
</template>
