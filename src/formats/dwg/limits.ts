/** The library holds every object in memory, and DWG is packed about six times tighter than DXF. */
export const DWG_LIMITS = {
  bytes: 25 * 1024 * 1024,
  /** Of the DXF text that it becomes. */
  characters: 100 * 1024 * 1024
} as const
