/** Often enough to look alive, and seldom enough for the window to draw each. */
const INTERVAL_MILLISECONDS = 200

/** Passes the first value on at once, and after that the latest of each interval. */
export class Throttle<Value> {
  private timer?: NodeJS.Timeout
  private waiting?: Value

  constructor(private readonly pass: (value: Value) => void) {}

  offer(value: Value): void {
    this.waiting = value
    if (!this.timer) this.flush()
  }

  end(): void {
    clearTimeout(this.timer)
  }

  private flush(): void {
    const { waiting } = this
    this.waiting = this.timer = undefined
    if (waiting === undefined) return
    this.pass(waiting)
    this.timer = setTimeout(() => this.flush(), INTERVAL_MILLISECONDS)
  }
}
