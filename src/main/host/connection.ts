import { InputError } from '../../model/input-error'
import { parseWith } from '../../model/parse'
import type { Call, CallName, Checked, ProgressOf, Results } from '../api'
import { ARGUMENTS } from '../api/arguments'
import { failureOf } from '../api/failure'
import { type HostMessage, type WindowMessage, windowMessageSchema } from '../api/messages'
import { type Log, traceOf } from './log'

export type Handlers<Names extends CallName = CallName> = {
  readonly [Name in Names]: (
    argument: Checked<Name>,
    call: Call<ProgressOf<Name>>
  ) => Results[Name] | Promise<Results[Name]>
}

export type Send = (message: HostMessage) => void

/** One window's calls. Nothing that it sends reaches a handler unchecked. */
export class Connection {
  private readonly running = new Map<number, AbortController>()

  constructor(
    private readonly handlers: Handlers,
    private readonly send: Send,
    private readonly log: Log,
    private readonly onClose: () => void
  ) {}

  /** False when the text is no message at all, and so cannot be answered. */
  receive(text: unknown): boolean {
    const message = readMessage(text)
    if (!message || (message.kind === 'call' && this.running.has(message.id))) return false
    if (message.kind === 'stop') this.running.get(message.id)?.abort()
    else void this.answer(message.id, message.name, message.argument)
    return true
  }

  close(): void {
    for (const call of this.running.values()) call.abort()
    this.onClose()
  }

  private async answer(id: number, name: string, argument: unknown): Promise<void> {
    const stop = new AbortController()
    this.running.set(id, stop)
    try {
      if (!isCallName(name)) throw new InputError(undefined, undefined, `the host has no call "${name}"`)
      const handler = this.handlers[name] as (argument: unknown, call: Call<unknown>) => unknown
      const report = (value: unknown): void => this.send({ kind: 'progress', id, value })
      const value = await handler(parseWith<unknown>(ARGUMENTS[name], argument), { report, signal: stop.signal })
      this.send({ kind: 'result', id, value })
    } catch (error) {
      if (!stop.signal.aborted)
        this.log.write(`${name}: ${error instanceof InputError ? error.message : traceOf(error)}`)
      this.send({ kind: 'failure', id, failure: failureOf(error) })
    } finally {
      this.running.delete(id)
    }
  }
}

function isCallName(name: string): name is CallName {
  return Object.hasOwn(ARGUMENTS, name)
}

function readMessage(text: unknown): WindowMessage | undefined {
  try {
    return windowMessageSchema.parse(JSON.parse(String(text)))
  } catch {
    return undefined
  }
}
