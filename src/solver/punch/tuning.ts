/** The constants of the punch search: one set for every job. They reach it through `PunchProblem.tuning`. */
export const PUNCH_TUNING = {
  // Sharing the time between the searches
  /** Iterations of ruin and recreate between two looks at the clock and at the other threads. */
  sliceIterations: 20,
  /** Before the exact search starts, which a good plan shortens. */
  openingSlices: 10,
  /**
   * The slices for each pause of the exact search: few when other threads improve the plan, many when a proof is
   * unlikely.
   */
  slicesPerPause: { inCompany: 1 / 8, alone: 1, unlikely: 4 },
  mostCopiesLikelyProved: 40,
  /** An exact search that has not raised the bound by this share of the budget gives its thread to the heuristics. */
  proofPatience: 0.4,
  /** Smaller orders gain nothing from being planned a layout at a time. */
  leastCopiesForPatterns: 40,
  /** The mean quantity from which layouts are likely to repeat. */
  repeatingQuantity: 4,
  /** Of the budget: brief where ruin and recreate is the stronger method. */
  patternShare: { brief: 0.1, long: 0.8 },
  /** When in the budget the layouts met so far are recombined, and what that may take of the rest. */
  recombineAt: [0.35, 0.6, 0.85],
  recombineShare: 0.5,

  // The beam search in cut order, under kits or hard precedences
  orderedBeam: {
    /** Of the budget. */
    share: 0.6,
    mostCopies: 2000,
    firstWidth: 2,
    widthGrowth: 1.6,
    mostWidth: 2000,
    correctedWidth: 6,
    /** Against one iteration of ruin and recreate. */
    stepsPerNode: 0.3,
    /** Of the blanks that are due and fit, so many are tried at each step. */
    mostKinds: 16,
    /** How far one pass moves a blank's worth towards what its sheets suggest. */
    learning: 0.2
  },

  // Choosing episodes of ruin and recreate
  /** A plan with more copies is improved a few sheets at a time. */
  mostCopiesAtOnce: 250,
  sheetsAtOnce: 12,
  mostMissingAtOnce: 20,
  /** Iterations for each copy: in the first episode on a whole plan, and in every episode on a few sheets. */
  iterationsPerCopy: 6,
  /** With more copies on a sheet, iterations get slow and episodes are cut short. */
  crowdedSheet: 50,
  /** Each episode on the whole plan is longer than the first by this share for every one before it. */
  lengthening: 0.3,
  /** Of the episodes, while the cost may still fall. */
  tidyShare: 0.12,
  /** From this share of the budget on, only violations and the offcut are worked on. */
  endgame: 0.93,
  /** A sheet to work on is the emptiest of up to so many drawn, and its companions of so many. */
  widestContest: 200,
  companionContest: 2,

  // The sheets that an episode may use
  /** Of the episodes, where there are several types of sheet, those that get one mix and not a free choice. */
  mixShare: 0.7,
  /** The mean rank of the mix that is chosen, from the easiest. */
  meanMixRank: 5,
  /** Up to so many sheets are cleared at the start, beyond those that must be. */
  mostCleared: 2,

  // The objective of an episode
  /** Weights and temperatures are in sheets. */
  concentrationWeight: 0.3,
  temperature: 0.01,
  violationWeight: 0.01,
  offcutWeight: 0.009,
  /** For each distinct layout, so that a repeat is not broken up for nothing. */
  layoutWeight: 0.00002,
  /** The fullest sheet is tried first, but in some episodes its free area may seem up to so many times larger. */
  preferenceNoise: 4,
  mildPenalty: 1.5,
  /** In effect forbids leaving one more copy out. */
  strictPenalty: 1000,
  strictCoolness: 0.1,

  // Ruin
  mostSheetsRuined: 3,
  /** More copies than this from one sheet take long to put back, and seldom go back as well. */
  mostLifted: 8,
  /** Of a sheet that has few enough copies. */
  clearingChance: 0.3,
  scatterChance: 0.3,
  /** That of two sheets drawn, the emptier is taken. */
  emptierChance: 0.5,

  // Recreate
  /** The chance of passing over a choice that would have been taken (Christiaens and Vanden Berghe 2020). */
  blink: 0.03,

  // Annealing
  /** The temperature ends at this share of what it was. */
  cooling: 0.1,
  /** By how many times its area a copy's penalty grows in each iteration that it stays out. */
  penaltyGrowth: 0.01,
  /** An optional blank is passed over this often, so that two smaller ones get their chance. */
  fillerBlink: 0.15,
  /** That one copy, whatever its size, is put back first. */
  queueJumpChance: 0.3,
  /** In sheets: a draft whose penalties exceed what could be accepted by this much is given up. */
  hopelessExcess: 0.3,

  // Laying one sheet out afresh
  /** Larger sets rarely come up twice, and rarely fit at random. */
  mostRepacked: 12,
  /** Up to this many blanks, the exact test finds a layout sooner than a heuristic does. */
  mostTestedExactly: 8,
  repackNodes: 60,
  /** A set that has failed is tried again, and harder, when it has been asked for this many times as often. */
  retryFactor: 4,

  // Recombining layouts
  /** A layout is kept while it wastes less than so many average sheets of the best plan. */
  poolWasteLimit: 2.5,
  poolPricing: { rounds: 25, layouts: 30 },

  // Packing the last sheet to one end
  /** Each try halves the range in which the shortest length lies. */
  offcutHalvings: 9,
  offcutNodes: 1500,
  /** The blanks that the heuristic may place in one try. */
  offcutPlacements: 150,

  // The search by cutting patterns
  /** With more kinds, one solve of the linear programme takes longer than it is worth. */
  mostKindsPriced: 600,
  /** Column generation needs layouts that repeat, or at least could. */
  leastSheetsPerKind: 0.5,
  /** Shares of what is left of the budget. */
  warmUpShare: 0.08,
  convergingShare: 0.55,
  divingShare: 0.9,
  triesGrowth: 1.4,
  mostCorrectionTries: 300,
  warmUpPasses: 4,
  /** Few enough kinds for branch and bound to choose among the layouts. */
  mostKindsBranched: 40,
  patternNodes: 300,

  // Column generation
  /** The layouts sought between two solves: so many, and so many more for each kind of blank. */
  searches: 20,
  searchesPerKind: 0.7,
  /** The tries at each double when a round finds little, up to this. */
  mostPricingTries: 32,
  fewFound: 0.1,
  /** Of the searches, those that rework a layout in use instead of starting from one blank. */
  reworkChance: 0.5,
  /** When no layout is cut once or more, this share of those in use is rounded up. */
  roundedShare: 0.15,
  /** Of pricing, after each rounding. */
  roundsPerStep: 3,
  triesWhenDiving: 8,

  // Value correction
  /** How far one plan moves a blank's rate towards what its sheets suggest. */
  learning: 0.5,
  /** The largest blank starts this much dearer per area than the smallest. */
  sizePremium: 0.2,
  /**
   * Fillers are worth less than their area, since every sheet that takes compulsory copies instead brings the end
   * nearer.
   */
  fillerRate: 0.5,
  /** With soft precedence, the first level is worth this much more than the last. */
  levelPremium: 0.05,

  // Filling one sheet by value. The first four are typical weights, which each fill varies.
  snugness: 1.5,
  nearnessShare: 0.03,
  alignment: 0.15,
  fillNoise: 0.4,
  /** Among fewer kinds, only strong noise leads to another fill. */
  fewKinds: 40,
  /** How strongly worth per area counts against sheer size, and a strip too narrow for anything against a blank. */
  ratePower: 6,
  lossWeight: 3,
  /** Of the tries after the first, those that start from an empty sheet. */
  restartChance: 0.2,

  // Proofs
  mostProved: 120,
  /** What the first round allows one mix and one exact test, and how those grow from round to round. */
  firstWork: 15_000,
  firstEffort: 400,
  workGrowth: 4,
  effortGrowth: 2.5,
  /** An unsettled set that alone stands in the way of a better plan gets this many times the usual effort. */
  decisiveEffort: 30,
  /** Nodes of the exact test that come before any heuristic: most sets are settled by then. */
  firstLookNodes: 60,
  nodesPerHeuristicTry: 300
}

export type PunchTuning = typeof PUNCH_TUNING
