import { randomUUID } from 'node:crypto'
import { boxHeight, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { netArea } from '../../geometry/shape'
import { batchKey } from '../../model/batches'
import { type Part, partSchema } from '../../model/part'
import { nameWithoutRevision, sameDrawing } from '../../model/revisions'
import type { Checked, NewerRevision, PartRevision, PartSummary, SavedPart } from '../api'
import type { Database } from './database'
import { searchWords, sortName } from './part-search'
import { found } from './table'
import { thumbnailOf } from './thumbnail'

/** What a planner has typed for a part, and a drawing does not say. */
const SETTINGS = [
  'material',
  'thickness',
  'rotations',
  'mayMirror',
  'fillHoles',
  'margins',
  'tools',
  'tooling',
  'forbiddenZones',
  'mandatoryZone',
  'minQuality'
] as const

export class Parts {
  constructor(private readonly database: Database) {}

  summary(id: string): PartSummary | undefined {
    return this.database.records<PartSummary>('SELECT record FROM parts WHERE id = ?', id)[0]
  }

  orderLine(id: string): Part {
    const { part, revision } = found(this.revisions(id, 1).at(0), 'part')
    return { ...part, id: randomUUID(), libraryId: id, revision }
  }

  revisions(id: string, limit = -1): PartRevision[] {
    const sql = 'SELECT record FROM part_revisions WHERE part = ? ORDER BY revision DESC LIMIT ?'
    const revisions = this.database.records<PartRevision>(sql, id, limit)
    return revisions.map((revision) => ({ ...revision, part: partSchema.parse(revision.part) }))
  }

  save({ parts, tags }: Checked<'saveParts'>): SavedPart[] {
    const taken = new Set<string>()
    return parts.map((part): SavedPart => {
      const linked = part.libraryId === undefined ? undefined : this.summary(part.libraryId)
      const known = linked ?? this.namesake(part, taken)
      const id = known?.id ?? randomUUID()
      // A job that was made before the last revision must not bring the old drawing back.
      const older = linked && part.revision !== undefined ? this.supersededAs(linked, part) : undefined
      if (older !== undefined) return { id, revision: older, outcome: 'superseded' }
      const before = known && this.latest(id)
      const outcome = !before ? 'added' : isDrawnAs(before, part) ? 'kept' : 'revised'
      const revision = (known?.revision ?? 0) + (outcome === 'kept' ? 0 : 1)
      taken.add(id)
      this.write(id, revision, before && !linked ? withSettingsOf(before, part) : part, [
        ...(known?.tags ?? []),
        ...tags
      ])
      return { id, revision, outcome }
    })
  }

  /** For each part whose drawing the library has since replaced. */
  newerRevisions({ parts }: Checked<'newerRevisions'>): NewerRevision[] {
    return parts.flatMap((part) => {
      const known = part.libraryId === undefined ? this.namesake(part, new Set()) : this.summary(part.libraryId)
      const held = known && this.supersededAs(known, part)
      return known && held !== undefined ? { part: part.id, held, latest: this.orderLine(known.id) } : []
    })
  }

  edit({ id, name, material, thickness, tags }: Checked<'editPart'>): PartSummary {
    const { revision } = found(this.summary(id), 'part')
    return this.write(id, revision, { ...this.latest(id), name, material, thickness }, tags)
  }

  delete(id: string): void {
    this.database.run('DELETE FROM parts WHERE id = ?', id)
  }

  private latest(id: string): Part {
    return found(this.revisions(id, 1).at(0), 'part').part
  }

  /** The earlier revision whose drawing the part has, unless the latest has it too. */
  private supersededAs(known: PartSummary, part: Part): number | undefined {
    if (known.revision === 1) return undefined
    const held = this.revisions(known.id).find(
      (revision) => isDrawnAs(part, revision.part) || isDrawnAs(revision.part, part)
    )
    return held?.revision === known.revision ? undefined : held?.revision
  }

  /** The part that this one is a re-import of. Two drawings that are saved together never revise each other. */
  private namesake(part: Part, taken: ReadonlySet<string>): PartSummary | undefined {
    const stem = nameWithoutRevision(part.name)
    const sql =
      'SELECT record FROM parts WHERE sort_name BETWEEN ?1 AND ?1 || char(1114111) AND (sort_name = ?1 OR instr(sort_name, ?2))'
    const related = this.database
      .records<PartSummary>(sql, sortName(stem), 'rev')
      .filter(({ name }) => nameWithoutRevision(name) === stem)
    const same = related.filter(({ name }) => name.trim().toLowerCase() === part.name.trim().toLowerCase())
    const named = same.length > 0 ? same : related
    const exact = named.filter((known) => batchKey(known) === batchKey(part))
    // A DXF file names no material, so what the part leaves out agrees with anything.
    const agrees = (known: PartSummary): boolean =>
      batchKey(known) ===
      batchKey({ material: part.material ?? known.material, thickness: part.thickness ?? known.thickness })
    const candidates = exact.length > 0 ? exact : named.filter(agrees)
    const unchanged = candidates.find(({ id }) => isDrawnAs(this.latest(id), part))
    const free = candidates.filter(({ id }) => !taken.has(id))
    return unchanged ?? (free.length === 1 ? free[0] : undefined)
  }

  private write(id: string, revision: number, line: Part, tags: readonly string[]): PartSummary {
    const { precedence, libraryId, order, demandId, replacedBy, ...kept } = line
    const part = { ...kept, id, revision, quantity: 1, optionalQuantity: 0 }
    const { name, material, thickness } = part
    const savedAt = Date.now()
    const box = contourBox(part.outline)
    const size = { width: boxWidth(box), height: boxHeight(box), area: netArea(part), thumbnail: thumbnailOf(part) }
    const summary = { id, name, material, thickness, tags: [...new Set(tags)], revision, savedAt, ...size }
    this.database.run(
      `INSERT INTO parts VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT (id) DO UPDATE
       SET (sort_name, words, material, thickness, saved_at, record) = (?2, ?3, ?4, ?5, ?6, ?7)`,
      ...[
        id,
        sortName(name),
        searchWords(summary),
        material ?? null,
        thickness ?? null,
        savedAt,
        JSON.stringify(summary)
      ]
    )
    const record = JSON.stringify({ revision, savedAt, part } satisfies PartRevision)
    this.database.run('INSERT OR REPLACE INTO part_revisions VALUES (?, ?, ?)', id, revision, record)
    this.database.run('DELETE FROM part_tags WHERE part = ?', id)
    for (const tag of summary.tags) this.database.run('INSERT OR IGNORE INTO part_tags VALUES (?, ?)', id, tag)
    return summary
  }
}

/** Library version 1 noted no revision in a part and knew no forms, so that one it lacks is no sign of a change. */
function isDrawnAs(stored: Part, part: Part): boolean {
  const mayLackForms = stored.revision === undefined && !stored.marks.some(({ kind }) => kind === 'form')
  return sameDrawing(stored, mayLackForms ? { ...part, marks: part.marks.filter(({ kind }) => kind !== 'form') } : part)
}

/** A re-imported drawing keeps the margins and rules that were typed for it, wherever it brings none of its own. */
function withSettingsOf(before: Part, part: Part): Part {
  const plain = partSchema.parse({ id: part.id, name: part.name, outline: part.outline })
  const unset = SETTINGS.filter((key) => JSON.stringify(part[key]) === JSON.stringify(plain[key]))
  return { ...part, ...Object.fromEntries(unset.map((key) => [key, before[key]])) }
}
