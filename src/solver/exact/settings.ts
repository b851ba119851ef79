/** The models are mostly asked for layouts that a search could not find, so HiGHS's own heuristics only cost time. */
export const PROOF_SETTINGS = {
  // Any layout answers the question.
  mip_max_improving_sols: 1,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false
}
