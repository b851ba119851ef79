import type { DxfProblem } from './reading'

type Details = Partial<Omit<DxfProblem, 'message'>> & { readonly place?: string }

/** Thrown by any step of the reader. `readDxf` adds the file's name and returns it as a `DxfProblem`. */
export class Refusal extends Error {
  constructor(
    readonly reason: string,
    readonly details: Details = {}
  ) {
    super(reason)
  }
}

/** Any other error is a fault of ours, and is thrown on. */
export function problemOf(error: unknown, file: string): DxfProblem {
  if (!(error instanceof Refusal)) throw error
  const { kind = 'unreadable', place, points = [], joinTolerance } = error.details
  const message = [file, place, error.reason].filter(Boolean).join(': ')
  return { kind, message, points, ...(joinTolerance && { joinTolerance }) }
}
