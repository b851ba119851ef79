import { quoted } from '../../phrases'
import type { Block, DxfDocument } from '../file/document'
import type { Entity } from '../file/entity'
import { LIMITS } from '../limits'

interface Size {
  readonly entities: number
  readonly depth: number
}

export function arrayOf(insert: Entity): { columns: number; rows: number } {
  return { columns: Math.max(1, insert.number(70, 1)), rows: Math.max(1, insert.number(71, 1)) }
}

/** Works out what the blocks would expand to without expanding them, so that too much is refused at once. */
export function checkExpansion(document: DxfDocument, modelSpace: readonly Entity[]): void {
  const sizes = new Map<Block, Size>()
  const open = new Set<Block>()

  const sizeOfInsert = (insert: Entity): Size => {
    const block = document.block(insert.text(2))
    if (!block) return { entities: 1, depth: 0 }
    const name = quoted(insert.text(2))
    if (open.has(block)) throw insert.refusal(`makes the block ${name} contain itself`)
    const { columns, rows } = arrayOf(insert)
    if (columns * rows > LIMITS.arrayCells) {
      throw insert.refusal(`repeats the block ${name} ${columns} × ${rows} times; the limit is ${LIMITS.arrayCells}`)
    }
    open.add(block)
    const size = sizes.get(block) ?? (open.size > LIMITS.blockDepth ? undefined : sizeOfAll(block.entities))
    if (!size || open.size + size.depth > LIMITS.blockDepth) {
      throw insert.refusal(`nests blocks more than ${LIMITS.blockDepth} deep`)
    }
    open.delete(block)
    sizes.set(block, size)
    return { entities: columns * rows * (1 + size.entities), depth: 1 + size.depth }
  }

  const sizeOfAll = (list: readonly Entity[]): Size => {
    let entities = 0
    let depth = 0
    for (const entity of list) {
      const size = entity.type === 'INSERT' ? sizeOfInsert(entity) : undefined
      entities += size?.entities ?? 1
      depth = Math.max(depth, size?.depth ?? 0)
      if (entities > LIMITS.entities) throw entity.refusal(`expands the drawing past ${LIMITS.entities} entities`)
    }
    return { entities, depth }
  }

  sizeOfAll(modelSpace)
}
