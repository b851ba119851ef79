import type { Job } from '../../model/job'
import type { Part } from '../../model/part'

/** The precedence levels in use, the earliest first. */
export function levelsOf(job: Job): number[] {
  return [...new Set(job.parts.flatMap(({ precedence }) => precedence?.level ?? []))].sort((a, b) => a - b)
}

export function partsAt(job: Job, level: number | undefined): Part[] {
  return job.parts.filter(({ precedence }) => precedence?.level === level)
}

function withPrecedences(job: Job, precedenceOf: (part: Part) => Part['precedence']): Job {
  const parts = job.parts.map((part) => {
    const precedence = precedenceOf(part)
    return precedence === part.precedence ? part : { ...part, precedence }
  })
  return { ...job, parts }
}

/** A part keeps its hardness. One that had no level becomes hard if all at the new level are. */
export function moveToLevel(job: Job, ids: readonly string[], level: number | undefined): Job {
  const peers = partsAt(job, level)
  const hard = peers.length > 0 && peers.every(({ precedence }) => precedence?.hard)
  return withPrecedences(job, ({ id, precedence }) => {
    if (!ids.includes(id)) return precedence
    return level === undefined ? undefined : { level, hard: precedence?.hard ?? hard }
  })
}

export function setHard(job: Job, ids: readonly string[], hard: boolean): Job {
  return withPrecedences(job, ({ id, precedence }) =>
    precedence && ids.includes(id) ? { ...precedence, hard } : precedence
  )
}

export function swapLevels(job: Job, a: number, b: number): Job {
  return withPrecedences(job, ({ precedence }) => {
    if (precedence?.level === a) return { ...precedence, level: b }
    return precedence?.level === b ? { ...precedence, level: a } : precedence
  })
}
