/** What the command line says about a drawing, with the option that would read it another way. */
import type { Doubt } from '../../formats/dxf/doubts'
import type { DxfReading } from '../../formats/dxf/reading'
import { factsInName, factsText } from '../../formats/file-name-facts'
import { counted } from '../../formats/phrases'
import type { Notes } from './collect-files'

export function noteReading(notes: Notes, { file, warnings, healed, doubts = [], units, problem }: DxfReading): void {
  const hinted = (line: string): string => {
    const doubt = doubts.find(({ message }) => message === line)
    if (doubt) return `${file}: ${line} (${optionFor(doubt)})`
    return `${file}: ${line}${line === units.suggestion?.message ? ` (--units ${units.suggestion.units})` : ''}`
  }
  const quiet = doubts.map(({ message }) => message).filter((message) => !warnings.includes(message))
  notes.warnings.push(...warnings.map(hinted))
  if (problem?.joinTolerance) {
    notes.warnings.push(`${file}: --join-tolerance ${problem.joinTolerance} would close its gaps`)
  }
  // Another reading may be what a refused file needs.
  if (problem) notes.warnings.push(...quiet.map(hinted))
  else notes.healed.push(...[...healed, ...quiet].map(hinted))
}

function optionFor({ topic, others }: Doubt): string {
  return `--read-as ${others.map((other) => `${topic}=${other}`).join(' or ')}`
}

/** One warning for all the files whose names say something that was not used. */
export function noteUnusedNames(notes: Notes, files: readonly string[]): void {
  const telling = files.filter((file) => factsText(factsInName(file)) !== '')
  if (telling.length === 0) return
  const others = telling.length > 1 ? `, and what the names of ${counted(telling.length - 1, 'other file')} say` : ''
  const facts = factsText(factsInName(telling[0]))
  notes.warnings.push(`${telling[0]}: Its name says ${facts}; --from-names would use that${others}`)
}
