/** What passes between window and host, as JSON text, over IPC and over the socket alike. */
import { z } from 'zod'
import type { JobFile } from '../../formats/job-file'

export interface OpenedJob extends JobFile {
  /** Where Save writes. Left out for anything that is not yet a saved job. */
  readonly path?: string
  readonly warnings: readonly string[]
}

export const windowMessageSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), id: z.int(), name: z.string(), argument: z.unknown().optional() }),
  z.object({ kind: z.literal('stop'), id: z.int() })
])

export type WindowMessage = z.output<typeof windowMessageSchema>

/** An error as plain data. With `reason`, it was an `InputError`. */
export interface Failure {
  readonly message: string
  readonly file?: string
  readonly place?: string
  readonly reason?: string
}

export type HostMessage =
  | { readonly kind: 'result' | 'progress'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly failure: Failure }
  | { readonly kind: 'pick'; readonly request: PickRequest }
  /** The planner opened a job from outside the window, as by a double click. */
  | { readonly kind: 'opened'; readonly opened: OpenedJob }

export interface PickRequest {
  readonly mode: 'open' | 'save' | 'folder'
  readonly title: string
  /** Where the dialog starts. */
  readonly folder?: string
  /** The name to suggest when saving. */
  readonly name?: string
  /** Extensions have no dot. A saved file gets the first. */
  readonly type?: { readonly name: string; readonly extensions: readonly string[] }
}

export interface FolderEntry {
  readonly name: string
  readonly path: string
}

export interface FolderListing {
  readonly folder: string
  /** From the place that holds the folder down to the folder itself. */
  readonly trail: readonly FolderEntry[]
  readonly places: readonly FolderEntry[]
  readonly folders: readonly FolderEntry[]
  /** Only those of the type asked for. */
  readonly files: readonly (FolderEntry & { readonly changedAt: number })[]
}

/** What the preload script gives the page, as `window.nestwright`. */
export interface Bridge {
  send(text: string): void
  listen(onText: (text: string) => void): void
}
