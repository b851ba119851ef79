import type { PickRequest } from '../api/messages'

/** What a window's surroundings do for the host. Every path that the host touches has come from `pick`. */
export interface Desktop {
  /** The planner's choice, if any. A file to be saved has its extension, and may be replaced. */
  pick(request: PickRequest): Promise<string | undefined>
  showFolder(folder: string): Promise<void>
}
