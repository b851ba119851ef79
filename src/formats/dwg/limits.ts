/** The library holds every object in memory, and DWG is packed about six times tighter than DXF. */
export const DWG_LIMITS = {
  bytes: 25 * 1024 * 1024,
  /** Complaints of the library about one file. */
  notices: 100_000,
  /** Of the DXF text that it becomes. */
  characters: 100 * 1024 * 1024
} as const

/** A damaged file can send the library round in circles. A sound one takes a few seconds a megabyte. */
export function secondsForDwg(byteCount: number): number {
  return Math.ceil(15 + (15 * byteCount) / 2 ** 20)
}
