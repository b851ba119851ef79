/** The constants of the walk along the front: one set for every job. They reach it through `FrontContext.tuning`. */
export const TRADEOFF_TUNING = {
  // Measuring a tour
  /** The effort on a tour from nothing: at first sight, and before its layout joins the front. */
  tourEffort: { hasty: 0, careful: 0.1 },
  /** Up to this many corners, a new tour costs less than mending one. */
  fewCorners: 100,
  /** Beyond this many, a careful tour takes too long, and mending does the work bit by bit. */
  manyCorners: 1000,

  // Choosing walks
  walkSteps: 200,
  walksPerNesting: 8,
  /** What a run of the nester gets for each copy: time, or under an iteration limit, iterations. */
  nesting: { seconds: { least: 0.01, most: 0.06 }, iterations: 10 },
  /** With no more copies than this the nester starts afresh, which also finds other layouts of the same length. */
  fewCopies: 15,
  /** How often a walk on such a job starts from a layout built anew, where its length leaves room for that. */
  rebuildChance: 0.5,
  /** What a new layout gets of the time that is left: for its compaction, and for mending its tour. */
  share: { compaction: 0.1, tour: 0.3 },
  /** Where on the front a walk sets its length. The rest of the time, somewhere within it. */
  lengthChance: { shortest: 0.3, beyond: 0.25 },
  /** How far beyond the front, as a share. */
  stretch: { least: 0.02, most: 0.5 },
  /** How often a walk starts from any point of the front and pays for length too, and how much beside idle travel. */
  squeeze: { chance: 0.2, least: 0.3, most: 5 },
  /** In parts' sizes. */
  highestTemperature: 0.5,

  // Moves
  /** Chances of each kind of move. The rest of the time, the layout is settled for another tour. */
  moveChance: { relocate: 0.8, swap: 0.1 },
  /** On a large layout, how often a move only mends the tour, and in how many places. */
  retour: { chance: 0.1, rounds: 5 },
  rebuilds: 20,
  /** Each further copy is lifted with this chance. */
  liftChance: 0.55,
  /** How often a layout is settled after copies have been put elsewhere. */
  settleChance: 0.2,
  /** How many copies one programme shifts, unless it shifts all. */
  neighbourhood: { least: 5, most: 14 },
  wholeLayout: { chance: 0.25, most: 40 },
  /** How often a programme may pass the end. The walk will not go on from there, but the front may gain a point. */
  openEndChance: 0.2,
  /** In parts' sizes: how far the copies may shift, and how far corners are shaken so that another tour is shortest. */
  radius: { least: 0.1, most: 1 },
  shake: 0.5,
  /** What length costs against idle travel, within the end that a walk sets. */
  lengthCost: { least: 0.01, most: 3 },

  // Putting a copy back
  tries: 70,
  wallChance: 0.1,
  /** How often the copies are first tried only where corners meet, and how many of the tries go to that. */
  cornersFirst: { chance: 0.7, tries: 40 },

  // Shifting copies by a linear programme
  /** The radius is halved until there are no more constraints than this, but at most this often. */
  maxConstraints: 1000,
  maxHalvings: 6,
  /** A distance is taken as the longest of its projections on this many directions; fewer for a move of no length. */
  directions: { open: 8, closed: 4 }
}

export type TradeoffTuning = typeof TRADEOFF_TUNING
