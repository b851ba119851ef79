import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import type { PartRules } from '../../model/part-rules'

/** What each section of the editor reports: a value being typed, for the drawings only, and one that is entered. */
export interface PartChangeEvents {
  preview: [change: Partial<Part>]
  change: [change: Partial<Part>, what: string]
}

/** A copy of the record with this entry set, or without it if the value is undefined. */
export function withEntry<Key extends string, Value>(
  record: Partial<Record<Key, Value>>,
  key: Key,
  value: Value | undefined
): Partial<Record<Key, Value>> {
  const entries = Object.entries({ ...record, [key]: value }).filter(([, each]) => each !== undefined)
  return Object.fromEntries(entries) as Partial<Record<Key, Value>>
}

export interface SectionProps {
  job: Job
  /** As entered: what the fields hold. */
  part: Part
  /** With what is being typed: what the drawings show. `rules` follow from this one. */
  shown: Part
  rules: PartRules
  colour: string
}
