export interface Fitness {
  readonly length: number
  readonly idleTravel: number
  /** By how much the layout overlaps or overhangs. Above 0, the other two mean nothing. */
  readonly violation: number
}

/**
 * The fittest first: by level of non-domination, and within a level the least crowded first (Deb et al. 2002).
 * Layouts that break a rule come last, by how much they do.
 */
export function ranked<Member extends Fitness>(members: readonly Member[]): Member[] {
  const feasible = members.filter((member) => member.violation === 0)
  const levels: Member[][] = []
  // In order of length, a member is dominated in a level exactly if the level's latest member dominates it.
  for (const member of feasible.sort((a, b) => a.length - b.length || a.idleTravel - b.idleTravel)) {
    const level = levels.find((candidate) => !dominates(candidate[candidate.length - 1], member))
    if (level) level.push(member)
    else levels.push([member])
  }
  const infeasible = members.filter((member) => member.violation > 0)
  return [...levels.flatMap(leastCrowdedFirst), ...infeasible.sort((a, b) => ascending(a.violation, b.violation))]
}

function dominates(one: Fitness, other: Fitness): boolean {
  const isAsGood = one.length <= other.length && one.idleTravel <= other.idleTravel
  return isAsGood && (one.length < other.length || one.idleTravel < other.idleTravel)
}

/** The level stands in order of length, and so in reverse order of idle travel. */
function leastCrowdedFirst<Member extends Fitness>(level: readonly Member[]): Member[] {
  const last = level.length - 1
  const spread = (index: number, key: 'length' | 'idleTravel'): number =>
    (level[index + 1][key] - level[index - 1][key]) / (level[last][key] - level[0][key]) || 0
  const room = level.map((_, index) =>
    index === 0 || index === last ? Infinity : spread(index, 'length') + spread(index, 'idleTravel')
  )
  return [...level.keys()].sort((a, b) => ascending(room[b], room[a])).map((index) => level[index])
}

/** Subtraction would not do, because either may be infinite. */
function ascending(a: number, b: number): number {
  return Number(a > b) - Number(a < b)
}
