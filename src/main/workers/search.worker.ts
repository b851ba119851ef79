import { BroadcastChannel, type MessagePort, parentPort, receiveMessageOnPort } from 'node:worker_threads'
import { InputError } from '../../model/input-error'
import { runTask } from '../../solver/task'
import type { Assignment, WorkerMessage } from './search-messages'

function post(message: WorkerMessage): void {
  parentPort?.postMessage(message)
}

async function work({ task, thread, threads, channel: name, stopFlag }: Assignment): Promise<void> {
  const channel = new BroadcastChannel(name)
  const inbox: unknown[] = []
  // Messages arrive here while the method awaits something, and are fetched from the port while it does not.
  channel.onmessage = (event) => inbox.push(event.data)
  const heard = (): unknown[] => {
    // Node takes a BroadcastChannel here; its type declarations do not say so.
    const port = channel as unknown as MessagePort
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) inbox.push(next.message)
    return inbox.splice(0)
  }
  try {
    const peers = { thread, threads, heard, tell: (message: unknown) => channel.postMessage(message) }
    await runTask(task, peers, post, () => Atomics.load(stopFlag, 0) !== 0)
    post({ kind: 'ended' })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    post({ kind: 'refused', file: error.file, place: error.place, reason: error.reason })
  } finally {
    channel.close()
  }
}

parentPort?.on('message', (assignment: Assignment) => void work(assignment))
