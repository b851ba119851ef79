/** The window's way to the host. A refused call rejects with an `InputError`, whose message is fit to show. */
import type { HostApi, OpenedJob } from '../../main/api'
import { Client } from './client'
import { showFileDialog } from './file-dialog'
import { openLine } from './line'

export type * from '../../main/api'

const client = new Client(openLine)

export const host: HostApi = client.api

client.onPick = (request) => showFileDialog(host, request)

/** The planner opened a job from outside the window, as by a double click. */
export function onJobOpened(listener: (opened: OpenedJob) => void): void {
  client.onOpened = listener
}

/** The host has ended. Every call fails from then on; what was autosaved is offered at the next start. */
export function onHostLost(listener: () => void): void {
  client.onLost = listener
}
