/** The constants of the true-shape search: one set for every job. `docs/true-shape.md` says how they were chosen. */
export const TUNING = {
  /** Up to so many pairs of outlines and relative angles, the no-fit polygons lie under the finer grid. */
  fewPairs: 3000,
  gridFew: 32,
  gridMany: 16,
  /** How often a pair is tested directly before it gets its no-fit polygon. */
  directTestsPerCornerPair: 0.1,
  mostDirectTests: 300,
  /** Limits on memory and on the time for one no-fit polygon. Past them, pairs stay with the direct test. */
  maxPairs: 2 ** 25,
  maxMapBytes: 2 ** 28,
  maxConvexPairs: 4000,
  maxSummands: 20000,

  /** The angles at which a freely turning part is tried. */
  freeSteps: 360,
  /** Overlap up to this share of the stock's height is a touch: a fifth of what `verify` forgives. */
  touchShare: 2e-7,
  /** An outline loses the details that are smaller than this share of its area, and more until it has so few corners. */
  stepArea: 1e-4,
  maxVertices: 120,

  /** Rough samples for one move: anywhere, and within this share of the piece's size. */
  globalSamples: 20,
  nearSamples: 12,
  nearReach: 0.5,
  /** A sample is dropped if it costs more than so many times the best position, plus this share of the piece's size. */
  hopeScale: 2,
  hope: 0.2,
  /** How many samples from anywhere are settled, and in at most how many measurements. */
  refined: 2,
  settleSteps: 4,
  /** What sliding costs in the settler's model, against depth. */
  travelCost: 0.05,
  /** What any overlap costs on top of its depth, as a share of the piece's size. */
  touchCost: 0.04,
  /** An overlap counts by this power of the other piece's size. */
  sizePower: 0.5,
  /** Failed twists that end a move of a freely turning part, and the most steps in one. */
  twists: 3,
  twistSteps: 4,

  /** Each round, a pair's weight is multiplied: by its overlap against the worst, or by the decay if it has none. */
  growthLeast: 1.1,
  growthMost: 1.4,
  decay: 0.995,
  /** Rounds without progress in one strike, and strikes in a row that end an attempt. */
  patience: 150,
  deepPatience: 100,
  squeezePatience: 40,
  finishPatience: 10,
  strikes: 2,

  /** Shares of the length that an attempt cuts off. */
  firstCut: 0.04,
  exploreCut: { first: 0.01, last: 0.003 },
  squeezeCut: { first: 0.002, last: 0.00002 },
  /** Of the time. Squeezing has the rest. */
  exploreShare: 0.92,
  /** The spread of the rank at which an attempt is drawn from the pool, as a share of its size. */
  poolSpread: 0.25,

  /** The depths, as shares of a typical piece, to which the press squeezes; each is so many times less than the last. */
  pressFirst: 0.01,
  pressLast: 0.0001,
  pressFall: 4,
  pressSteps: 30,
  /** Left over the pressed length, in the same measure, so that single moves can remove the last overlap. */
  pressSlack: 0.001,

  /** Failed exchanges, beyond one for each sheet, after which the weights of the pool's kinds grow by this much. */
  exchangeIdle: 10,
  exchangeGrowth: 0.05,
  /** Exchanges drawn for each one that is tried, and the power by which their gain counts. */
  exchangeDraws: 20,
  exchangeGreed: 0.5,
  exchangePatience: 20,
  /** Sets of copies whose fit on a sheet is remembered. */
  maxOutcomes: 50000
}
