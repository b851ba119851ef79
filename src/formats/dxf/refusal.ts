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
