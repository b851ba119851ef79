/** What the machine's fields accept, as in `cuttingProfileSchema`. */
export const FEED = { length: true, min: 1, max: 1e6 } as const
export const SECONDS = { max: 3600 } as const
export const PERCENT = { positive: true, max: 100 } as const
