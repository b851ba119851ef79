/** Lets tasks run together while their bytes stay within a limit. They start in order, and a larger one runs alone. */
export class ByteAllowance {
  private inUse = 0
  private readonly waiting: { readonly bytes: number; readonly start: () => void }[] = []

  constructor(private readonly limit: number) {}

  async run<Result>(bytes: number, task: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.push({ bytes, start })
      this.admit()
    })
    try {
      return await task()
    } finally {
      this.inUse -= bytes
      this.admit()
    }
  }

  private admit(): void {
    while (this.waiting.length > 0) {
      const { bytes, start } = this.waiting[0]
      if (this.inUse > 0 && this.inUse + bytes > this.limit) return
      this.waiting.shift()
      this.inUse += bytes
      start()
    }
  }
}
