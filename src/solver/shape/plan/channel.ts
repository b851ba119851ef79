import type { Packing } from '../../kernel/packing'
import type { ShapeProblem } from '../../kernel/problem'
import type { Peers } from '../../method'

interface Message {
  readonly topic: string
  /** Each copy is its item's index, its rotation, 1 if mirrored, x and y. */
  readonly packings: readonly { container: number; repeat: number; isArray?: boolean; placed: Float64Array }[]
}

const PIECE_STRIDE = 5

/** Sends packings between threads, whose problems number their items and containers alike. */
export class PackingChannel {
  private readonly inbox = new Map<string, Message[]>()

  constructor(
    private readonly peers: Peers,
    private readonly problem: ShapeProblem
  ) {}

  send(topic: string, packings: readonly Packing[]): void {
    if (this.peers.threads === 1) return
    const packed = packings.map(({ container, repeat, isArray, placed }) => ({
      container: container.index,
      repeat,
      isArray,
      placed: Float64Array.from(
        placed.flatMap(({ turn, x, y }) => [turn.item.index, turn.silhouette.rotation, Number(turn.mirrored), x, y])
      )
    }))
    this.peers.tell({ topic, packings: packed } satisfies Message)
  }

  /** What the other threads have sent on this topic since it was last asked for. */
  receive(topic: string): Packing[][] {
    for (const message of this.peers.heard() as Message[])
      this.inbox.set(message.topic, [...(this.inbox.get(message.topic) ?? []), message].slice(-this.peers.threads))
    const messages = this.inbox.get(topic) ?? []
    this.inbox.delete(topic)
    return messages.map((message) => message.packings.map((packing) => this.unpack(packing)))
  }

  private unpack({ container, placed, ...rest }: Message['packings'][number]): Packing {
    const { items, allContainers } = this.problem
    return {
      ...rest,
      container: allContainers[container],
      placed: Array.from({ length: placed.length / PIECE_STRIDE }, (_, index) => {
        const [item, rotation, mirrored, x, y] = placed.subarray(PIECE_STRIDE * index)
        return { turn: items[item].turnAt(rotation, mirrored === 1), x, y }
      })
    }
  }
}
