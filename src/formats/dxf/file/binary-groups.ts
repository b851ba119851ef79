import { decodeText, headOf } from '../../text'
import { codePageOf } from './code-pages'
import type { GroupReader } from './text-groups'

const SENTINEL = 'AutoCAD Binary DXF\r\n\u001a\0'

/** In R12 a code takes one byte, and this one announces a code of two. */
const WIDE_CODE = 255

type ValueType = 'double' | 'int8' | 'int16' | 'int32' | 'int64' | 'chunk' | 'text'

/** The last code of each range, with its type (DXF reference, "Group code value types"). */
// prettier-ignore
const RANGES: readonly (readonly [number, ValueType])[] = [
  [9, 'text'], [59, 'double'], [89, 'int16'], [99, 'int32'], [109, 'text'], [159, 'double'], [169, 'int64'],
  [209, 'int16'], [269, 'double'], [289, 'int16'], [299, 'int8'], [309, 'text'], [319, 'chunk'], [369, 'text'],
  [389, 'int16'], [399, 'text'], [409, 'int16'], [419, 'text'], [429, 'int32'], [439, 'text'], [459, 'int32'],
  [469, 'double'], [1003, 'text'], [1004, 'chunk'], [1009, 'text'], [1059, 'double'], [1070, 'int16'], [1071, 'int32']
]

export function isBinaryDxf(bytes: Uint8Array): boolean {
  return headOf(bytes).startsWith(SENTINEL)
}

export class BinaryGroups implements GroupReader {
  code = 0
  value = ''
  private offset = SENTINEL.length
  private readonly view: DataView
  private readonly wideCodes: boolean
  private readonly codePage: string | undefined

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    this.codePage = codePageOf(bytes)
    const [first, second] = bytes.subarray(this.offset)
    this.wideCodes = first === 0 ? second === 0 : first !== WIDE_CODE
  }

  get place(): string {
    return `byte ${this.offset}`
  }

  next(): boolean {
    try {
      const narrow = this.wideCodes ? WIDE_CODE : this.view.getUint8(this.take(1))
      this.code = narrow === WIDE_CODE ? this.view.getUint16(this.take(2), true) : narrow
      this.value = String(this.read(RANGES.find(([last]) => this.code <= last)?.[1] ?? 'text'))
      return true
    } catch (error) {
      if (error instanceof RangeError) return false
      throw error
    }
  }

  private read(type: ValueType): string | number | bigint {
    switch (type) {
      case 'double':
        return this.view.getFloat64(this.take(8), true)
      case 'int8':
        return this.view.getUint8(this.take(1))
      case 'int16':
        return this.view.getInt16(this.take(2), true)
      case 'int32':
        return this.view.getInt32(this.take(4), true)
      case 'int64':
        return this.view.getBigInt64(this.take(8), true)
      case 'chunk':
        this.take(this.view.getUint8(this.take(1)))
        return ''
      case 'text':
        return this.readText()
    }
  }

  private readText(): string {
    const start = this.offset
    let ascii = ''
    for (let byte = this.view.getUint8(this.take(1)); byte !== 0; byte = this.view.getUint8(this.take(1))) {
      ascii += String.fromCharCode(byte)
    }
    const plain = !/[\u0080-\u00ff]/.test(ascii)
    return plain ? ascii : decodeText(this.bytes.subarray(start, this.offset - 1), this.codePage)
  }

  /** Moves past `count` bytes and returns where they start. */
  private take(count: number): number {
    this.offset += count
    return this.offset - count
  }
}
