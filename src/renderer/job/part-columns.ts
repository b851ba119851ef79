import { rectangle } from '../../geometry/contour'
import { type Job, MAX_COPIES } from '../../model/job'
import { hasTurret } from '../../model/machine'
import type { Part, Side } from '../../model/part'
import { QUARTER_TURNS, rulesOf } from '../../model/part-rules'
import { changed } from '../lists'
import { lengthUnit } from '../preferences'
import type { Column } from '../table/column'
import { FieldColumns, type RowUpdate, THICKNESS_RULES } from '../table/field-columns'
import { formatNumber, lengthText } from '../units'
import { inKit, isPlainRectangle, sizeOf } from './edits'
import { orderColumns } from './order-columns'
import { toolsColumn } from './tools-column'

/** The job is read at each use, so that the columns need not be rebuilt after an edit. */
interface Editor {
  readonly job: Job
  editJob(job: Job, label: string): void
}

const COPIES = { integer: true, max: MAX_COPIES } as const
const MARGIN_ORDER: readonly Side[] = ['left', 'right', 'top', 'bottom']
const ROTATIONS: Readonly<Record<string, Part['rotations']>> = {
  usual: undefined,
  '0°': [0],
  '0° 180°': [0, 180],
  '0° 90°': [0, 90],
  '0° 90° 180° 270°': [...QUARTER_TURNS],
  free: 'free'
}

function rotationsKey({ rotations }: Part): string {
  return typeof rotations === 'object' ? rotations.map((angle) => `${angle}°`).join(' ') : (rotations ?? 'usual')
}

function sizeColumn(make: FieldColumns<Part>, side: 'width' | 'height', label: string): Column<Part> {
  const get = (part: Part): number => sizeOf(part)[side]
  function put(part: Part, value = get(part)): Part {
    const size = { ...sizeOf(part), [side]: value }
    return { ...part, outline: rectangle(size.width, size.height) }
  }
  const measured = (part: Part): string =>
    lengthUnit.value === 'mm' ? formatNumber(get(part), 1) : lengthText(get(part))
  return make.derived(label, 66, get, put, {
    length: true,
    positive: true,
    fixed: (part) => (isPlainRectangle(part) ? undefined : measured(part))
  })
}

function marginColumn(make: FieldColumns<Part>, editor: Editor, side: Side): Column<Part> {
  function put(part: Part, value: number | undefined): Part {
    const { [side]: replaced, ...others } = part.margins
    return { ...part, margins: value === undefined ? others : { ...others, [side]: value } }
  }
  return make.derived(side[0].toUpperCase() + side.slice(1), 62, (part) => part.margins[side], put, {
    length: true,
    optional: true,
    hint: `Punching margin on the ${side} side`,
    placeholder: (part) => lengthText(rulesOf(part, editor.job.machine).margins[side])
  })
}

function sequenceColumns(make: FieldColumns<Part>, editor: Editor): Column<Part>[] {
  function kitOf(part: Part): string | undefined {
    const kits = editor.job.kits.filter(({ parts }) => parts.includes(part.id))
    return kits.map((kit) => kit.name || kit.id).join(', ') || undefined
  }
  const setKit = (parts: readonly Part[], name: string | undefined): void =>
    editor.editJob(inKit(editor.job, parts, name), 'Change kit')
  return [
    {
      key: 'kit',
      label: 'Kit',
      width: 100,
      hint: 'Parts of one kit come off one after another',
      cell: { kind: 'text', get: kitOf, set: setKit }
    },
    make.derived(
      'Level',
      56,
      (part) => part.precedence?.level,
      (part, level) => ({
        ...part,
        precedence: level === undefined ? undefined : { hard: false, ...part.precedence, level }
      }),
      { integer: true, optional: true, hint: 'Precedence: a lower level is cut earlier' }
    ),
    make.choice(
      'Precedence',
      88,
      { soft: 'Soft', hard: 'Hard' },
      (part) => (part.precedence?.hard ? 'hard' : 'soft'),
      (part, kind) => ({ ...part, precedence: part.precedence && { ...part.precedence, hard: kind === 'hard' } }),
      {
        hint: 'A hard precedence always holds; a soft one gives way to save material',
        fixed: (part) => (part.precedence ? undefined : '')
      }
    )
  ]
}

export function partColumns(editor: Editor, all: boolean, punching: boolean, withOrders: boolean): Column<Part>[] {
  const update: RowUpdate<Part> = (rows, change, label) =>
    editor.editJob({ ...editor.job, parts: changed(editor.job.parts, rows, change) }, label)
  const make = new FieldColumns(update)
  const { number, customer, due } = orderColumns(update)
  const orders = all ? [number, customer, due] : [number]
  const rotations = {
    usual: punching ? 'As tools allow' : 'Quarter turns',
    '0°': 'None',
    '0° 180°': '0° and 180°',
    '0° 90°': '0° and 90°',
    '0° 90° 180° 270°': 'Every 90°',
    ...(punching ? {} : { free: 'Any angle' })
  }
  const more = [
    make.choice('Rotation', 122, rotations, rotationsKey, (part, key) => ({ ...part, rotations: ROTATIONS[key] }), {
      placeholder: rotationsKey
    }),
    ...(punching
      ? MARGIN_ORDER.map((side) => marginColumn(make, editor, side))
      : [
          make.choice(
            'Mirror',
            70,
            { no: 'No', yes: 'Yes' },
            (part) => (part.mayMirror ? 'yes' : 'no'),
            (part, answer) => ({ ...part, mayMirror: answer === 'yes' }),
            { hint: 'Whether the part may be cut face down' }
          ),
          make.choice(
            'Fill holes',
            80,
            { no: 'No', yes: 'Yes' },
            (part) => (part.fillHoles ? 'yes' : 'no'),
            (part, answer) => ({ ...part, fillHoles: answer === 'yes' }),
            { hint: 'Whether other parts may be cut from its holes' }
          )
        ]),
    ...(punching && hasTurret(editor.job.machine) ? [toolsColumn(make, editor.job.machine)] : []),
    ...sequenceColumns(make, editor)
  ]
  return [
    { key: 'picture', label: 'Rules', width: 34, cell: { kind: 'slot' } },
    make.text('name', 'Part', 96, { grows: true, blank: '', placeholder: (part) => part.id }),
    sizeColumn(make, 'width', 'Length'),
    sizeColumn(make, 'height', 'Width'),
    make.number('quantity', 'Qty', 52, COPIES),
    ...(all
      ? [
          make.number('optionalQuantity', 'Optional', 72, {
            ...COPIES,
            hint: 'Extra copies, cut only where they fill a gap'
          })
        ]
      : []),
    make.text('material', 'Material', all ? 110 : 72, { placeholder: () => 'any' }),
    make.number('thickness', all ? 'Thickness' : 'Thick', all ? 80 : 52, THICKNESS_RULES),
    ...(withOrders ? orders : []),
    ...(all ? more : [])
  ]
}
