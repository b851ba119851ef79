import type { CallOptions, HostApi, OpenedJob } from '../../main/api'
import { errorOf } from '../../main/api/failure'
import type { HostMessage, PickRequest, WindowMessage } from '../../main/api/messages'
import type { OpenLine } from './line'
import { replacerFor } from './uploads'

const HOST_LOST = 'Nestwright is no longer running. Start it again, and it will offer your unsaved work.'

interface PendingCall {
  resolve(value: unknown): void
  reject(error: Error): void
  onProgress?(progress: unknown): void
}

/** Matches the host's messages to the calls that they answer. */
export class Client {
  /** Every name is a call but `then`, which would make it pass for a promise. */
  readonly api = new Proxy(
    {},
    { get: (_, name) => (typeof name === 'string' && name !== 'then' ? this.call.bind(this, name) : undefined) }
  ) as HostApi
  onPick?: (request: PickRequest) => void
  onOpened?: (opened: OpenedJob) => void
  onLost?: () => void
  private readonly pending = new Map<number, PendingCall>()
  private readonly sendText: (text: string) => void
  private lastId = 0
  private lost = false

  constructor(openLine: OpenLine) {
    this.sendText = openLine(
      (text) => this.receive(JSON.parse(text) as HostMessage),
      () => this.lose()
    )
  }

  private async call(
    name: string,
    argument?: unknown,
    { onProgress, signal }: CallOptions<unknown> = {}
  ): Promise<unknown> {
    if (this.lost) throw new Error(HOST_LOST)
    const id = ++this.lastId
    const stop = (): void => this.send({ kind: 'stop', id })
    try {
      return await new Promise((resolve, reject) => {
        this.pending.set(id, { resolve, reject, onProgress })
        this.send({ kind: 'call', id, name, argument })
        if (signal?.aborted) stop()
        signal?.addEventListener('abort', stop)
      })
    } finally {
      this.pending.delete(id)
      signal?.removeEventListener('abort', stop)
    }
  }

  private send(message: WindowMessage): void {
    this.sendText(JSON.stringify(message, message.kind === 'call' ? replacerFor(message.name) : undefined))
  }

  private receive(message: HostMessage): void {
    if (message.kind === 'pick') return this.onPick?.(message.request)
    if (message.kind === 'opened') return this.onOpened?.(message.opened)
    const call = this.pending.get(message.id)
    if (message.kind === 'failure') call?.reject(errorOf(message.failure))
    else if (message.kind === 'result') call?.resolve(message.value)
    else call?.onProgress?.(message.value)
  }

  private lose(): void {
    this.lost = true
    for (const call of this.pending.values()) call.reject(new Error(HOST_LOST))
    this.onLost?.()
  }
}
