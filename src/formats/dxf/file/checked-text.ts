/**
 * The step before dxf-parser, which reads only well-formed ASCII and can hang on anything else. Whatever the file's
 * encoding and order of sections, the parser gets small, complete files that hold only the groups we use.
 */
import { quoted } from '../../phrases'
import { LIMITS } from '../limits'
import { Refusal } from '../refusal'
import { unescapeText } from './code-pages'
import { type GroupReader, MAX_CODE } from './text-groups'

/** The first group of each entity is a comment that says where in the file it stands. */
const PLACE_CODE = 999

/** Keeps a block called "EOF" or "__proto__" from meaning something to the parser. */
export function blockKey(name: string): string {
  return `block ${name.toUpperCase()}`
}

const SECTION_MARKS = new Set(['SECTION', 'ENDSEC', 'EOF'])
const EMBEDDED_OBJECT = 101
const COMMON = [6, 8, 60, 62, 67, 420]
const POINT = [10, 20, 30]
const SECOND_POINT = [11, 21, 31]
const EXTRUSION = [210, 220, 230]
const TEXT = [...POINT, ...SECOND_POINT, ...EXTRUSION, 1, 40, 50]

const USED_CODES = new Map(
  Object.entries({
    LINE: [...POINT, ...SECOND_POINT],
    CIRCLE: [...POINT, ...EXTRUSION, 40],
    ARC: [...POINT, ...EXTRUSION, 40, 50, 51],
    ELLIPSE: [...POINT, ...SECOND_POINT, ...EXTRUSION, 40, 41, 42],
    LWPOLYLINE: [...EXTRUSION, 10, 20, 38, 42, 70],
    POLYLINE: [...EXTRUSION, 30, 70],
    VERTEX: [...POINT, 42, 70],
    SPLINE: [...POINT, ...SECOND_POINT, 12, 22, 32, 13, 23, 33, 40, 41, 70, 71],
    INSERT: [...POINT, ...EXTRUSION, 2, 41, 42, 43, 44, 45, 50, 70, 71],
    TEXT,
    ATTRIB: [...TEXT, 70],
    MTEXT: [...TEXT, 3, 71],
    DIMENSION: [1, 3, 13, 23, 14, 24, 15, 25, 50, 70, 1040, 1070],
    DIMSTYLE: [2, 144],
    LAYER: [2, 70],
    LTYPE: [2, 49]
  }).map(([type, codes]) => [type, new Set([...COMMON, ...codes])])
)
export const TABLE_RECORDS = new Set(['LAYER', 'LTYPE', 'DIMSTYLE'])
const COMMON_CODES = new Set(COMMON)
const NO_CODES = new Set<number>()

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

const CODE_LINES = Array.from({ length: MAX_CODE + 1 }, (_, code) => `${code}`)

/** In lines. The parser holds every line of its input at once, and small batches keep that garbage short-lived. */
const BATCH_SIZE = 2000

type Parse = (text: string, entityTypes: ReadonlySet<string>) => void

/** Hands the file to `parse` in batches. Returns false when the file stops early, though after all of its geometry. */
export function checkAndParse(groups: GroupReader, parse: Parse): boolean {
  return new Checker(groups, parse).run()
}

class Checker {
  private readonly kept = { HEADER: [] as string[], BLOCKS: [] as string[], ENTITIES: [] as string[] }
  private readonly entityTypes = new Set<string>()
  private readonly finished = new Set<string>()
  private section = ''
  private record = ''
  private variable = ''
  private inBlock = false
  private entities = 0
  private output: string[] = []
  private usedCodes: ReadonlySet<number> = NO_CODES

  constructor(
    private readonly groups: GroupReader,
    private readonly parse: Parse
  ) {}

  run(): boolean {
    const { groups } = this
    while (this.record !== 'EOF' && groups.next()) {
      if (groups.code === 0) this.startRecord(groups.value.trim().toUpperCase())
      else if (this.record === 'SECTION') this.readSectionHead()
      else if (groups.code === EMBEDDED_OBJECT) this.usedCodes = NO_CODES
      else if (this.usedCodes.has(groups.code)) this.keepGroup()
    }
    const complete = this.record === 'EOF'
    if (!complete && (!this.finished.has('ENTITIES') || ['TABLES', 'BLOCKS', 'ENTITIES'].includes(this.section))) {
      throw new Refusal('the file stops before its end; it was cut short while being saved or copied', groups)
    }
    if (!this.finished.has('ENTITIES')) throw new Refusal('the file has no ENTITIES section')
    this.flush()
    return complete
  }

  private flush(): void {
    let lines: string[] = []
    for (const [name, kept] of Object.entries(this.kept)) {
      lines = lines.concat(['0', 'SECTION', '2', name], kept.splice(0), ['0', 'ENDSEC'])
    }
    lines.push('0', 'EOF')
    this.parse(lines.join('\n'), this.entityTypes)
    this.entityTypes.clear()
  }

  private readSectionHead(): void {
    const { code } = this.groups
    const name = this.groups.value.trim().toUpperCase()
    if (code === 2 && this.section === '') this.section = name
    else if (code === 9) this.variable = name
    else if (code === 70 && this.variable === '$INSUNITS') {
      this.kept.HEADER.push('9', '$INSUNITS', '70', this.checkedValue())
    }
  }

  private startRecord(type: string): void {
    // Some programs end the file with Ctrl-Z or padding, with no line end between.
    this.record = /^EOF\b/.test(type) ? 'EOF' : type
    this.usedCodes = NO_CODES
    if (!this.inBlock && this.output.length > BATCH_SIZE) this.flush()
    if (SECTION_MARKS.has(this.record)) {
      this.endBlock()
      this.finished.add(this.section)
      this.section = ''
    } else if (type === 'ENDBLK') this.endBlock()
    else if (this.section === 'BLOCKS') {
      if (type === 'BLOCK') this.startBlock()
      else if (this.inBlock) this.startEntity(type, this.kept.BLOCKS)
    } else if (this.section === 'ENTITIES') this.startEntity(type, this.kept.ENTITIES)
    // The parser's own table reader drops a layer's linetype, so these travel as entities.
    else if (this.section === 'TABLES' && TABLE_RECORDS.has(type)) {
      this.startEntity(type, this.kept.ENTITIES)
    } else if (this.section === '' && USED_CODES.has(type)) {
      throw new Refusal(`a ${type} stands outside every section; the file is damaged`, this.groups)
    }
  }

  private startBlock(): void {
    this.endBlock()
    this.inBlock = true
    this.output = this.kept.BLOCKS
    // The parser would print a complaint about a block that never gets a name.
    this.output.push('0', 'BLOCK', '2', 'unnamed')
    this.usedCodes = new Set([...POINT, 2, 70])
  }

  private endBlock(): void {
    if (this.inBlock) this.kept.BLOCKS.push('0', 'ENDBLK')
    this.inBlock = false
  }

  private startEntity(type: string, output: string[]): void {
    if (!USED_CODES.has(type) && !/^[A-Z0-9][\w$ .-]*$/.test(type)) {
      throw new Refusal(`${quoted(type)} is not the name of an entity; the file is damaged`, this.groups)
    }
    if (++this.entities > LIMITS.entities) throw new Refusal(`the file holds more than ${LIMITS.entities} entities`)
    this.entityTypes.add(type)
    this.output = output
    this.usedCodes = USED_CODES.get(type) ?? COMMON_CODES
    output.push('0', type, CODE_LINES[PLACE_CODE], this.groups.place)
  }

  /** Colours and dimensions only help to guess, so a bad number in them is no reason to refuse the file. */
  private keepGroup(): void {
    const { code } = this.groups
    const isHint = code === 62 || code === 420 || this.record === 'DIMENSION' || this.record === 'DIMSTYLE'
    if (isHint && code >= 10 && !NUMBER.test(this.groups.value.trim().replace(',', '.'))) return
    this.output.push(CODE_LINES[code], this.checkedValue())
  }

  private checkedName(): string {
    const text = unescapeText(this.groups.value).replace(/[\r\n]/g, '')
    if (this.record === 'BLOCK') return blockKey(text.trim())
    // A long MTEXT is cut into groups anywhere, and the parser would trim a space at the cut.
    const isLettering = this.record === 'MTEXT' && (this.groups.code === 1 || this.groups.code === 3)
    return isLettering ? text.replace(/^ | $/g, '\\~') : text
  }

  private checkedValue(): string {
    if (this.groups.code < 10) return this.checkedName()
    const value = this.groups.value.trim()
    // Exporters that follow the computer's language write decimal commas.
    const number = value.includes(',') ? value.replace(',', '.') : value
    if (!NUMBER.test(number) || !Number.isFinite(Number(number))) {
      throw new Refusal(`${quoted(value)} is not a number`, this.groups)
    }
    return number
  }
}
