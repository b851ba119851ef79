/** Writes the gradient at `point` and returns the value there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number

const MEMORY = 6
const ARMIJO = 1e-4
const BACKTRACKS = 6

/** Limited-memory BFGS with backtracking (Nocedal 1980), in buffers that it keeps. */
export class Lbfgs {
  private gradient: Float64Array
  private trialGradient: Float64Array
  private readonly trial: Float64Array
  private readonly direction: Float64Array
  private readonly moves: Float64Array[]
  private readonly changes: Float64Array[]
  private readonly curvatures = new Float64Array(MEMORY)
  private readonly shares = new Float64Array(MEMORY)

  constructor(size: number) {
    const vector = (): Float64Array => new Float64Array(size)
    this.gradient = vector()
    this.trialGradient = vector()
    this.trial = vector()
    this.direction = vector()
    this.moves = Array.from({ length: MEMORY }, vector)
    this.changes = Array.from({ length: MEMORY }, vector)
  }

  /** Improves `point` in place and returns its value. No step moves a coordinate further than `reach`. */
  minimise(objective: Objective, point: Float64Array, limits: { steps: number; reach: number; slope: number }): number {
    const { trial, direction } = this
    let value = objective(point, this.gradient)
    let stored = 0
    for (let step = 0; step < limits.steps && largest(this.gradient) > limits.slope; step++) {
      const { gradient, trialGradient } = this
      this.aim(stored)
      const slope = dot(direction, gradient)
      let length = Math.min(1, limits.reach / largest(direction))
      let trialValue = Infinity
      for (let tries = 0; tries < BACKTRACKS; tries++) {
        for (let at = 0; at < point.length; at++) trial[at] = point[at] + length * direction[at]
        trialValue = objective(trial, trialGradient)
        if (trialValue <= value + ARMIJO * length * slope) break
        length *= 0.3
      }
      if (trialValue >= value) {
        if (stored === 0) break
        stored = 0
        continue
      }
      const move = this.moves[stored % MEMORY]
      const change = this.changes[stored % MEMORY]
      for (let at = 0; at < point.length; at++) {
        move[at] = trial[at] - point[at]
        change[at] = trialGradient[at] - gradient[at]
      }
      const curvature = dot(move, change)
      this.curvatures[stored % MEMORY] = curvature
      stored = curvature > 1e-9 * dot(move, move) ? stored + 1 : 0
      point.set(trial)
      value = trialValue
      this.gradient = trialGradient
      this.trialGradient = gradient
    }
    return value
  }

  /** The two-loop recursion. */
  private aim(stored: number): void {
    const { direction, gradient, moves, changes, curvatures, shares } = this
    const oldest = Math.max(0, stored - MEMORY)
    for (let at = 0; at < direction.length; at++) direction[at] = -gradient[at]
    for (let pair = stored - 1; pair >= oldest; pair--) {
      const slot = pair % MEMORY
      shares[slot] = dot(moves[slot], direction) / curvatures[slot]
      addScaled(direction, changes[slot], -shares[slot])
    }
    const newest = (stored + MEMORY - 1) % MEMORY
    const scale = stored === 0 ? 0.5 : curvatures[newest] / dot(changes[newest], changes[newest])
    for (let at = 0; at < direction.length; at++) direction[at] *= scale
    for (let pair = oldest; pair < stored; pair++) {
      const slot = pair % MEMORY
      addScaled(direction, moves[slot], shares[slot] - dot(changes[slot], direction) / curvatures[slot])
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at]
  return sum
}

function addScaled(sum: Float64Array, vector: Float64Array, scale: number): void {
  for (let at = 0; at < sum.length; at++) sum[at] += scale * vector[at]
}

function largest(vector: Float64Array): number {
  let most = 0
  for (let at = 0; at < vector.length; at++) most = Math.max(most, Math.abs(vector[at]))
  return most
}
