import DxfParser, { type IBlock, type IDxf } from 'dxf-parser'
import { messageOf } from '../../../model/input-error'
import { describeForeignFile, MAX_FILE_BYTES, TOO_LARGE } from '../../file-kind'
import type { Vector } from '../entities/transform'
import { Refusal } from '../refusal'
import { BinaryGroups, isBinaryDxf } from './binary-groups'
import { blockKey, checkAndParse, TABLE_RECORDS } from './checked-text'
import { Entity, GroupTable } from './entity'
import { TextGroups } from './text-groups'

export interface Block {
  readonly base: Vector
  readonly entities: readonly Entity[]
  /** Its content is in another file. */
  readonly external: boolean
}

export interface DxfDocument {
  /** The value of `$INSUNITS`, or 0. */
  readonly unitCode: number
  readonly layers: readonly Entity[]
  readonly linetypes: readonly Entity[]
  readonly dimensionStyles: readonly Entity[]
  readonly entities: readonly Entity[]
  readonly complete: boolean
  readonly block: (name: string) => Block | undefined
}

const EXTERNAL_BLOCK = 4

export function readDocument(bytes: Uint8Array): DxfDocument {
  if (bytes.length > MAX_FILE_BYTES) throw new Refusal(TOO_LARGE)
  const foreign = describeForeignFile(bytes)
  if (foreign) throw new Refusal(foreign)
  const batches: IDxf[] = []
  const groups = isBinaryDxf(bytes) ? new BinaryGroups(bytes) : new TextGroups(bytes)
  const parse = batchParser()
  const complete = checkAndParse(groups, (text, entityTypes) => batches.push(parse(text, entityTypes)))
  const records = withVertices(batches.map((batch) => batch.entities))

  return {
    unitCode: Number(batches.find(({ header }) => header.$INSUNITS)?.header.$INSUNITS ?? 0),
    layers: records.filter(({ type }) => type === 'LAYER'),
    linetypes: records.filter(({ type }) => type === 'LTYPE'),
    dimensionStyles: records.filter(({ type }) => type === 'DIMSTYLE'),
    entities: records.filter(({ type }) => !TABLE_RECORDS.has(type)),
    complete,
    block: blockFinder(batches)
  }
}

type Handler = Parameters<DxfParser['registerEntityHandler']>[0]
type Scanner = Parameters<InstanceType<Handler>['parseEntity']>[0]

/** The parser's own handlers drop weights, extrusions and some vertices, so each type gets one that keeps every group. */
function batchParser(): (text: string, entityTypes: ReadonlySet<string>) => IDxf {
  const parser = new DxfParser()
  const handled = new Set<string>()
  let table = new GroupTable()
  const handlerFor = (type: string): unknown =>
    class {
      readonly ForEntityName = type
      readonly parseEntity = (scanner: Scanner): Entity => readEntity(type, scanner, table)
    }
  return (text, entityTypes) => {
    for (const type of entityTypes) {
      if (!handled.has(type)) parser.registerEntityHandler(handlerFor(type) as Handler)
      handled.add(type)
    }
    table = new GroupTable()
    try {
      return parser.parseSync(text) as IDxf
    } catch (error) {
      throw new Refusal(`the file is damaged (${messageOf(error)})`)
    }
  }
}

function readEntity(type: string, scanner: Scanner, table: GroupTable): Entity {
  const place = String(scanner.next().value)
  const from = table.codes.length
  for (let group = scanner.next(); group.code !== 0; group = scanner.next()) {
    table.add(group.code, group.value as string | number)
  }
  return new Entity(type, place, table, from, table.codes.length)
}

/** Apart from `readDocument`, so that holding the finder does not keep every entity of the file in memory. */
function blockFinder(batches: readonly IDxf[]): DxfDocument['block'] {
  const definitions = batches.flatMap((batch) => Object.entries(batch.blocks))
  const blocks = new Map(definitions.map(([key, block]) => [key, blockOf(block)]))
  return (name) => blocks.get(blockKey(name))
}

function blockOf({ position, entities = [], type = 0 }: IBlock): Block {
  const base = { x: position?.x ?? 0, y: position?.y ?? 0, z: position?.z ?? 0 }
  return { base, entities: withVertices([entities]), external: (type & EXTERNAL_BLOCK) !== 0 }
}

/** Gives each POLYLINE the VERTEX records after it, whether or not a SEQEND closes them. */
function withVertices(batches: readonly (readonly unknown[])[]): Entity[] {
  const entities: Entity[] = []
  let vertices: Entity[] | undefined
  for (const batch of batches)
    for (const entity of batch as readonly Entity[]) {
      if (entity.type === 'VERTEX') {
        if (!vertices) throw entity.refusal('belongs to no POLYLINE')
        vertices.push(entity)
        continue
      }
      vertices = entity.type === 'POLYLINE' ? (entity.vertices = []) : undefined
      if (entity.type !== 'SEQEND') entities.push(entity)
    }
  return entities
}
