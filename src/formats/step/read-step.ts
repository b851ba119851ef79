import { contourBox } from '../../geometry/contour'
import { mergeIdentical } from '../dxf/identical'
import { DEFAULT_CURVE_TOLERANCE, type DxfOptions, type DxfPart, type DxfReading, type DxfUnits } from '../dxf/reading'
import { problemOf, Refusal } from '../dxf/refusal'
import { stemOf } from '../file-names'
import { MILLIMETRES_PER, UNIT_NAMES, UNITS } from '../../model/units'
import { quoted } from '../phrases'
import { decodeText } from '../text'
import { type Body, bodiesOf } from './file/bodies'
import { StepFile } from './file/step-file'
import { DEFAULT_K_FACTOR } from './k-factor'
import { STEP_LIMITS } from './limits'
import { NotSheet, readSolid } from './solid/solid'
import { type FlatPattern, unfold } from './unfold/unfold'

interface Unfolded extends FlatPattern {
  readonly body: Body
  readonly name: string
}

/** In millimetres. Edges are joined within a few micrometres, so a coarser fit could make neighbours cross. */
const CURVE_TOLERANCES = { finest: 0.001, coarsest: 0.05 }

const MAX_NAMED = 20

/** Unfolds each solid of a STEP file. Those that are no sheet parts are named; if all are, the file is refused. */
export function readStep(bytes: Uint8Array, file: string, options: DxfOptions = {}): DxfReading {
  const { kFactor = DEFAULT_K_FACTOR, curveTolerance = DEFAULT_CURVE_TOLERANCE } = options
  if (!(kFactor >= 0 && kFactor <= 1)) throw new Refusal(`the K-factor is ${kFactor}, and must be from 0 to 1`)
  const tolerance = Math.min(Math.max(curveTolerance, CURVE_TOLERANCES.finest), CURVE_TOLERANCES.coarsest)
  const step = new StepFile(decodeText(bytes))
  const { bodies, absent } = bodiesOf(step)
  checkBodies(step, bodies, absent)

  const names = namesOf(bodies, stemOf(file))
  const unfolded: Unfolded[] = []
  const refusals: string[] = []
  for (const [index, body] of bodies.entries()) {
    const millimetres = options.units ? MILLIMETRES_PER[options.units] : (body.units.millimetres ?? 1)
    try {
      const faces = readSolid(body.record, { ...body.units, millimetres })
      unfolded.push({ ...unfold(faces, kFactor, tolerance), body, name: names[index] })
    } catch (error) {
      const name = quoted(bodies.length === 1 ? body.product || names[index] : names[index])
      if (error instanceof NotSheet) refusals.push(`${name} is not sheet metal that can be unfolded: ${error.message}`)
      else if (error instanceof Refusal && bodies.length > 1)
        refusals.push(problemOf(error, `${name} cannot be read`).message)
      else throw error
    }
    step.forget()
  }
  const units = unitsOf(bodies, options)
  const empty: DxfReading = { file, parts: [], layers: [], units, warnings: [], healed: [], strokes: [] }
  if (unfolded.length === 0)
    return { ...empty, problem: problemOf(new Refusal(shortened(refusals).join('; '), { kind: 'no-parts' }), file) }

  const general = units.source === 'assumed' ? ['The file does not state its units, and was read in millimetres'] : []
  const warnings = [
    ...general,
    ...refusals.map((refusal) => `Left out: ${refusal}`),
    ...absent.map((name) => `Left out: ${quoted(name)} is in the assembly, but its solid is not in this file`),
    ...unfolded.flatMap(({ name, warnings }) => warnings.map((text) => (bodies.length > 1 ? `${name}: ${text}` : text)))
  ]
  return { ...empty, parts: partsOf(unfolded, general), warnings }
}

function checkBodies(step: StepFile, bodies: readonly Body[], absent: readonly string[]): void {
  if (bodies.length > STEP_LIMITS.solids) throw new Refusal(`the file holds more than ${STEP_LIMITS.solids} solids`)
  if (bodies.reduce((sum, { quantity }) => sum + quantity, 0) > STEP_LIMITS.copies)
    throw new Refusal(`its assemblies hold more than ${STEP_LIMITS.copies} parts`)
  if (bodies.length > 0) return
  if (step.typesLike(/^TESSELLATED_/).length > 0)
    throw new Refusal('the file holds only a mesh; export it with exact solids')
  const elsewhere = absent.length > 0 ? `; those of ${shortened(absent.map(quoted)).join(', ')} are in other files` : ''
  throw new Refusal(`the file holds no solid${elsewhere}`, { kind: 'no-parts' })
}

/** A single solid is named after its file, as a drawing is. Others take their product's name, and their own if they share it. */
function namesOf(bodies: readonly Body[], stem: string): string[] {
  if (bodies.length === 1) return [stem]
  const numbered = new Map<string, number>()
  return bodies.map((body) => {
    const product = body.product || stem
    const siblings = bodies.filter((other) => other.product === body.product)
    const number = (numbered.get(product) ?? 0) + 1
    numbered.set(product, number)
    if (siblings.length === 1) return product
    const isDistinct = body.name !== '' && siblings.every((other) => other === body || other.name !== body.name)
    return `${product}-${isDistinct ? body.name : number}`
  })
}

/** Flat solids of one product that are alike become one part. Bent ones may be opposite hands of one blank, so they stay apart. */
function partsOf(unfolded: readonly Unfolded[], general: readonly string[]): DxfPart[] {
  const groups = new Map<string | number, DxfPart[]>()
  for (const [index, { drawing, body, name, thickness, isBent, folded, warnings }] of unfolded.entries()) {
    const own = [...general, ...warnings]
    const part: DxfPart = {
      drawing: { ...drawing, name, ...(own.length > 0 && { warnings: own }) },
      copies: new Array(body.quantity).fill(contourBox(drawing.outline)),
      thickness,
      ...(isBent && folded && { folded })
    }
    const key = isBent || warnings.length > 0 ? index : `${thickness} ${body.product}`
    groups.set(key, [...(groups.get(key) ?? []), part])
  }
  return [...groups.values()].flatMap((group) =>
    group.length === 1 ? group : mergeIdentical(group).parts.map((part) => ({ ...part, thickness: group[0].thickness }))
  )
}

function unitsOf(bodies: readonly Body[], options: DxfOptions): DxfUnits {
  if (options.units) return { name: UNIT_NAMES[options.units], source: 'override' }
  const sizes = bodies.map(({ units }) => units.millimetres)
  if (sizes.includes(undefined)) return { name: UNIT_NAMES.mm, source: 'assumed' }
  const names = sizes.map((size = 1) => {
    const known = UNITS.find((units) => Math.abs(MILLIMETRES_PER[units] / size - 1) < 1e-9)
    return known ? UNIT_NAMES[known] : `units of ${Number(size.toPrecision(6))} mm`
  })
  return { name: [...new Set(names)].join(' and '), source: 'header' }
}

function shortened(lines: readonly string[]): string[] {
  return lines.length > MAX_NAMED ? [...lines.slice(0, MAX_NAMED), `and ${lines.length - MAX_NAMED} more`] : [...lines]
}
