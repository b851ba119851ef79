/**
 * The slots of the array through which a test takes its question and gives its answer. Numbers travel this way because
 * V8 puts each one on the heap when it is passed to or from a function that is not inlined.
 */

/** In: where the moving silhouette stands, measured from the fixed one. */
export const OFFSET_X = 0
export const OFFSET_Y = 1
/** Out: moving it by `DEPTH` along the unit vector (`PUSH_X`, `PUSH_Y`) frees it. */
export const DEPTH = 2
export const PUSH_X = 3
export const PUSH_Y = 4

export const CONTACT_SLOTS = 5
