/** The bodies of a file, with the names and quantities that its products and assemblies give them. */
import { addTo } from '../../dxf/contours/pieces'
import { STEP_LIMITS } from '../limits'
import type { StepRecord } from './record'
import type { StepFile } from './step-file'
import { type ModelUnits, unitsOf } from './units'

export interface Body {
  readonly record: StepRecord
  /** The name of its product, and its own. Either may be empty. */
  readonly product: string
  readonly name: string
  readonly quantity: number
  readonly units: ModelUnits
}

/** So many of something stand in each copy of `parent`. */
interface Use {
  readonly parent: StepRecord
  readonly times: number
}

const BODIES = ['MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP', 'SHELL_BASED_SURFACE_MODEL']
const USAGES = ['NEXT_ASSEMBLY_USAGE_OCCURRENCE', 'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE']
const DEFINITIONS = ['PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS']
const NO_NAME = /^(none|unnamed|unknown|solid|open cascade step translator.*)?$/i

/** `absent` names the components of an assembly whose shapes are not in the file. */
export function bodiesOf(file: StepFile): { bodies: Body[]; absent: string[] } {
  const shapes = file.all(...file.typesLike(/(?<!CONTEXT_DEPENDENT_)SHAPE_REPRESENTATION$/))
  const products = productsByShape(file)
  const productUses = componentUses(file)
  const shapeUses = mappedUses(shapes)
  const productCount = counter(productUses, () => undefined)
  // An assembly may state a component twice, by a usage and by a mapped item.
  const shapeCount = counter(withSolidShapes(shapeUses, products), (shape) => {
    const owners = products.get(shape) ?? []
    const used = owners.filter((owner) => productUses.has(owner))
    return used.length > 0 ? used.reduce((sum, owner) => sum + productCount(owner), 0) : undefined
  })

  const bodies = new Map<StepRecord, Body>()
  const embodied = new Set<StepRecord>()
  for (const shape of shapes) {
    const fields = shape.own('REPRESENTATION', 0)
    const owners = products.get(shape) ?? []
    for (const record of fields.records(1).filter((item) => item.is(...BODIES))) {
      for (const owner of owners) embodied.add(owner)
      const quantity = shapeCount(shape)
      if (quantity <= (bodies.get(record)?.quantity ?? 0)) continue
      const product = owners.length > 0 ? nameOf(owners[0]) : ''
      bodies.set(record, { record, product, name: bodyName(record), quantity, units: unitsOf(fields.optional(2)) })
    }
  }
  if (bodies.size === 0) {
    const units = unitsOf(file.all('GLOBAL_UNIT_ASSIGNED_CONTEXT')[0])
    for (const record of file.all(...BODIES))
      bodies.set(record, { record, product: '', name: bodyName(record), quantity: 1, units })
  }
  for (const uses of productUses.values()) for (const { parent } of uses) embodied.add(parent)
  for (const uses of shapeUses.values())
    for (const { parent } of uses) for (const owner of products.get(parent) ?? []) embodied.add(owner)
  const absent = [...productUses.keys()].filter((product) => !embodied.has(product)).map(nameOf)
  return { bodies: [...bodies.values()], absent }
}

/** A product names one shape, and its solids often stand in another that is related to it without a move. */
function productsByShape(file: StepFile): Map<StepRecord, StepRecord[]> {
  const related = new Map<StepRecord, StepRecord[]>()
  for (const relation of file.all('SHAPE_REPRESENTATION_RELATIONSHIP', 'REPRESENTATION_RELATIONSHIP')) {
    if (relation.is('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION')) continue
    const fields = relation.own('REPRESENTATION_RELATIONSHIP', 0)
    const first = fields.optional(2)
    const second = fields.optional(3)
    if (!first || !second) continue
    addTo(related, first, second)
    addTo(related, second, first)
  }
  const named: { product: StepRecord; shape: StepRecord }[] = []
  for (const link of file.all('SHAPE_DEFINITION_REPRESENTATION')) {
    const fields = link.own('PROPERTY_DEFINITION_REPRESENTATION', 0)
    const product = fields.record(0).own('PROPERTY_DEFINITION', 0).optional(2)
    const shape = fields.optional(1)
    if (shape && product?.is(...DEFINITIONS)) named.push({ product, shape })
  }
  const taken = new Set(named.map(({ shape }) => shape))
  const products = new Map<StepRecord, StepRecord[]>()
  for (const { product, shape } of named) {
    const reached = new Set([shape])
    for (const each of reached) {
      if (!products.get(each)?.includes(product)) addTo(products, each, product)
      for (const other of related.get(each) ?? []) if (!taken.has(other)) reached.add(other)
    }
  }
  return products
}

function componentUses(file: StepFile): Map<StepRecord, Use[]> {
  const uses = new Map<StepRecord, Use[]>()
  for (const usage of file.all(...USAGES)) {
    const fields = usage.own('PRODUCT_DEFINITION_RELATIONSHIP', 0)
    const measure = usage.is(USAGES[1]) ? usage.own(USAGES[1], 6).record(0) : undefined
    const times = measure?.own('MEASURE_WITH_UNIT', 0).number(0) ?? 1
    if (!Number.isInteger(times) || times < 1) throw usage.refusal(`has the quantity ${times}`)
    addTo(uses, fields.record(4), { parent: fields.record(3), times })
  }
  return uses
}

function mappedUses(shapes: readonly StepRecord[]): Map<StepRecord, Use[]> {
  const uses = new Map<StepRecord, Use[]>()
  for (const parent of shapes) {
    for (const item of parent.own('REPRESENTATION', 0).records(1)) {
      if (!item.is('MAPPED_ITEM')) continue
      addTo(uses, item.as('MAPPED_ITEM').record(0).own('REPRESENTATION_MAP', 0).record(1), { parent, times: 1 })
    }
  }
  return uses
}

/** A product's solids come with its shape, wherever that is mapped. */
function withSolidShapes(
  uses: ReadonlyMap<StepRecord, Use[]>,
  products: ReadonlyMap<StepRecord, StepRecord[]>
): Map<StepRecord, Use[]> {
  const mapped = new Map([...uses.keys()].map((shape) => [products.get(shape)?.[0], shape]))
  const all = new Map(uses)
  for (const [shape, [owner]] of products) {
    const parent = mapped.get(owner)
    if (parent && !all.has(shape)) all.set(shape, [{ parent, times: 1 }])
  }
  return all
}

/** Multiplies uses out. What nothing uses counts once, unless `known` has its number. */
function counter(
  uses: ReadonlyMap<StepRecord, readonly Use[]>,
  known: (record: StepRecord) => number | undefined
): (record: StepRecord) => number {
  const counts = new Map<StepRecord, number>()
  const count = (record: StepRecord, depth: number): number => {
    if (depth > STEP_LIMITS.depth) throw record.refusal('is a component of itself, or lies too deep in assemblies')
    const total =
      counts.get(record) ??
      known(record) ??
      uses.get(record)?.reduce((sum, { parent, times }) => sum + times * count(parent, depth + 1), 0) ??
      1
    counts.set(record, total)
    return total
  }
  return (record) => count(record, 0)
}

function nameOf(definition: StepRecord): string {
  const formation = definition.own('PRODUCT_DEFINITION', 0).record(2)
  const product = formation.own('PRODUCT_DEFINITION_FORMATION', 0).record(2).own('PRODUCT', 0)
  return [product.text(1), product.text(0)].find((name) => !NO_NAME.test(name)) ?? ''
}

function bodyName(body: StepRecord): string {
  const name = body.own('REPRESENTATION_ITEM', 0).text(0)
  return NO_NAME.test(name) ? '' : name
}
