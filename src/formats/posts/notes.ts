/** What a program tells its operator, in comments. */
import anyAscii from 'any-ascii'
import type { Catalogue } from '../../model/catalogue'
import type { Layout, Placement } from '../../model/plan'

/** GRBL takes 79 characters a line, and a template may put a comment after other words. */
const MAX_COMMENT_LENGTH = 64
/** Leaves room in a comment for what is said of the part. */
const MAX_NAME_LENGTH = 44
/** On a Fanuc the numbers from O8000 up are the builder's. */
const MAX_PROGRAM_NUMBER = 7999

export function programNumber(sheetNumber: number): string {
  return String(((sheetNumber - 1) % MAX_PROGRAM_NUMBER) + 1).padStart(4, '0')
}

/** For the head of a program: how often it is run, and which copies lie face down. */
export function operatorNotes(catalogue: Catalogue, layout: Layout): string[] {
  const faceDown = new Map<string, number>()
  for (const { part, mirrored } of layout.placements) if (mirrored) faceDown.set(part, (faceDown.get(part) ?? 0) + 1)
  return [
    layout.repeat === 1 ? 'Run once' : `Run ${layout.repeat} times`,
    ...[...faceDown].map(([part, copies]) => `Face down ${copies} x ${catalogue.part(part).name || part}`)
  ]
}

/** For the place where the work on a copy begins. */
export function copyNote(catalogue: Catalogue, { part, mirrored }: Placement): string {
  const name = catalogue.part(part).name || part
  return mirrored ? `Part ${commentText(name).slice(0, MAX_NAME_LENGTH)} - face down` : `Part ${name}`
}

/**
 * Only what no controller acts on: GRBL obeys `!`, `~` and `?` even in a comment, and `%` ends a Fanuc tape. Callers
 * put a word of their own first, since LinuxCNC runs comments that start with `MSG,` or `LOGOPEN,`.
 */
export function commentText(text: string, capitals = false): string {
  const plain = anyAscii(text)
    .replace(/[^A-Za-z0-9.+\-/_]+/g, ' ')
    .slice(0, MAX_COMMENT_LENGTH)
    .trim()
  return capitals ? plain.toUpperCase().replaceAll('_', '-') : plain
}
