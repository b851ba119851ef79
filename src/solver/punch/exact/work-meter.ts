/** Thrown through a search whose work is used up. What the search had stored until then stays true. */
export class OutOfWork extends Error {}

/** A unit of work is about one node of any of the exact searches. */
const WORK_BETWEEN_PAUSES = 4000

/** Counts work, and at times hands the thread to `pause`, which returns whether to go on. */
export class WorkMeter {
  stopped = false
  private work = 0
  private limit = Infinity
  private nextPause = WORK_BETWEEN_PAUSES

  constructor(private readonly pause: () => boolean) {}

  spend(work = 1): void {
    this.work += work
    if (this.work >= this.nextPause) {
      this.nextPause = this.work + WORK_BETWEEN_PAUSES
      this.stopped ||= !this.pause()
    }
    if (this.stopped || this.work > this.limit) throw new OutOfWork()
  }

  /** The task's result, or `undefined` if it needs more than `work`. */
  within<Result>(work: number, task: () => Result): Result | undefined {
    this.limit = this.work + work
    try {
      return this.stopped ? undefined : task()
    } catch (error) {
      if (error instanceof OutOfWork) return undefined
      throw error
    } finally {
      this.limit = Infinity
    }
  }
}
