/** Runs tasks one after another, whether or not the earlier ones succeed. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve()

  add<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(task)
    this.last = result.then(
      () => undefined,
      () => undefined
    )
    return result
  }
}
