import { keepsGrip } from '../../model/clamps'
import type { Search } from '../method'
import { quickBound } from './exact/area-bound'
import { areaOf, type PunchProblem } from './problem'
import { costTolerance, type RatedPlan } from './rated-plan'

const BY_COST = 'ranked by what their stock costs, with remnants first'

/** What has been proved about the plans that place everything, passed on as far as it is true of their waste. */
export class ProvedBounds {
  leastCost = -Infinity
  /** Among the plans of `leastCost`. */
  private leastViolations = 0
  private readonly tolerance: number
  /** With prices or remnants, the cheapest plan need not waste the least. */
  private readonly costIsWaste: boolean
  private readonly limits: readonly string[]

  constructor(
    private readonly problem: PunchProblem,
    private readonly search: Search
  ) {
    this.tolerance = costTolerance(problem)
    this.costIsWaste = problem.types.every((type) => Math.abs(type.charge - type.area) <= 1e-12 * type.area)
    this.limits = limitsOf(problem)
  }

  raise(cost: number, violations: number): void {
    if (cost < this.leastCost - this.tolerance) return
    const rises = cost > this.leastCost + this.tolerance
    this.leastViolations = rises ? violations : Math.max(violations, this.leastViolations)
    if (!rises) return
    const isFirst = this.leastCost === -Infinity
    this.leastCost = cost
    if (this.costIsWaste) this.boundWaste(cost)
    else if (isFirst) this.boundWaste(quickBound(this.problem, (type) => type.area))
  }

  areMetBy({ missingArea, cost, violations }: RatedPlan): boolean {
    return missingArea === 0 && cost <= this.leastCost + this.tolerance && violations <= this.leastViolations
  }

  claimOptimal(): void {
    this.search.prove({ optimal: true, scope: scopeOf(this.costIsWaste ? this.limits : [...this.limits, BY_COST]) })
  }

  private boundWaste(cost: number): void {
    if (cost < Infinity)
      this.search.prove({
        lowerBound: Math.max(0, cost - areaOf(this.problem, this.problem.compulsory)),
        scope: scopeOf(this.limits)
      })
  }
}

/** Where `verify` allows more than the search does, as it must for saved plans. Worded to follow "plans". */
function limitsOf({ batch: { machine, parts }, catalogue }: PunchProblem): string[] {
  const hasMargins = parts.some(({ id }) => Object.values(catalogue.rules(id).margins).some(Boolean))
  const avoidsMore = hasMargins && machine.clamps.length > 0 && !keepsGrip(machine)
  const mirrorsLess = parts.some(({ id, mayMirror }) => mayMirror && !catalogue.rules(id).mayMirror)
  return [
    avoidsMore && "that keep each part's widest margins out of the clamps",
    mirrorsLess && 'that mirror a part only where its tools allow'
  ].filter((limit) => limit !== false)
}

function scopeOf(limits: readonly string[]): string | undefined {
  return limits.length > 0 ? `plans ${limits.join(', ')}` : undefined
}
