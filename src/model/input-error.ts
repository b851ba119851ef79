/** A fault in what the user gave us. Its message is shown as it is, without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError'

  /** `place` is a line, a cell, a field or a position in the drawing. */
  constructor(
    readonly file: string | undefined,
    readonly place: string | undefined,
    readonly reason: string
  ) {
    super([file, place, reason].filter(Boolean).join(': '))
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
