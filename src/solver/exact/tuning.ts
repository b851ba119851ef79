/** The constants of the exact methods: one set for every job. They reach them through `StripProblem.tuning`. */
export const EXACT_TUNING = {
  // Free placement
  /** The heuristic's first run, in its own steps for each copy and as a share of the budget. Each later run doubles. */
  firstRun: { stepsPerCopy: 1000, share: 0.3 },
  /** The model is built anew when another thread has cut this share off the length. */
  restartGain: 1e-3,

  // The dotted board
  /** A board too short for a first layout is lengthened by this factor, at most so many times. */
  lengthening: { factor: 1.3, times: 10 },
  /** The search gets this many failed attempts in a row, and this share of the budget, before the model starts. */
  headStart: { failures: 8, share: 0.5 },
  /** With no other thread to search, the model stops for the search after this share of what is left. */
  loneProofShare: 0.7,

  // Guided local search on the board
  dotSearch: {
    /** What any overlap costs on top of its depth, as a share of the mean part's size. */
    touchCost: 0.1,
    growth: 0.3,
    decay: 0.98,
    /** Rounds without less overlap after which an attempt is given up. */
    patience: 3000
  }
}

export type ExactTuning = typeof EXACT_TUNING
