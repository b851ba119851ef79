/** The middle of the sheet. Air bends in steel usually lie between 0.33 and this. */
export const DEFAULT_K_FACTOR = 0.5
