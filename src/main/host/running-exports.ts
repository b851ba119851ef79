/** The exports that are being written. Nestwright does not end before they have. */
export class RunningExports {
  private readonly running = new Set<Promise<unknown>>()

  get any(): boolean {
    return this.running.size > 0
  }

  async add<Result>(writing: Promise<Result>): Promise<Result> {
    this.running.add(writing)
    try {
      return await writing
    } finally {
      this.running.delete(writing)
    }
  }

  /** Settles when none is left, with whether all succeeded. */
  async finished(): Promise<boolean> {
    let succeeded = true
    while (this.any) {
      const results = await Promise.allSettled(this.running)
      if (results.some(({ status }) => status === 'rejected')) succeeded = false
    }
    return succeeded
  }
}
