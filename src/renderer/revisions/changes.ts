import type { Drawing } from '../../model/part'
import type { Difference } from '../../model/revisions'
import { sizeOf } from '../job/edits'
import { counted, formatSize } from '../units'

/** By the first word of a feature's meaning. */
const NOUNS: Readonly<Record<string, string>> = {
  cut: 'cut line',
  slit: 'slit',
  bend: 'bend line',
  form: 'form line',
  mark: 'marked line',
  text: 'text',
  joint: 'micro-joint'
}

/** The difference between two drawings, in words. */
export function changesOf(earlier: Drawing, later: Drawing, { added, removed }: Difference): string[] {
  const [was, is] = [earlier, later].map(sizeOf).map(({ width, height }) => formatSize(width, height))
  const lines = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const [gone, drawn] = [removed, added].map(
      (features) => features.filter(({ meaning }) => meaning.split(' ')[0] === kind).length
    )
    if (gone + drawn === 0) return []
    if (gone === drawn) return `${counted(gone, noun)} changed`
    return [
      gone > 0 && `${counted(gone, noun)} removed`,
      drawn > 0 && `${gone > 0 ? drawn : counted(drawn, noun)} added`
    ]
      .filter(Boolean)
      .join(', ')
  })
  return [
    was === is ? `The size stays ${is}` : `The size goes from ${was} to ${is}`,
    ...(earlier.holes.length === later.holes.length
      ? []
      : [`${counted(later.holes.length, 'hole')} instead of ${earlier.holes.length}`]),
    ...lines
  ]
}
