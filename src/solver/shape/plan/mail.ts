import type { Peers } from '../../method'
import type { Workshop } from '../workshop'
import type { Nest } from './nest'

interface Letter {
  readonly topic: string
  /** Each piece is its kind's index, its rotation, 1 if mirrored, x and y. */
  readonly nests: readonly { container: number; repeat: number; isArray?: boolean; pieces: Float64Array }[]
}

const PIECE_STRIDE = 5

/** Sends nests between threads, whose workshops number their kinds and containers alike. */
export class Mail {
  private readonly inbox = new Map<string, Letter[]>()

  constructor(
    private readonly peers: Peers,
    private readonly workshop: Workshop
  ) {}

  send(topic: string, nests: readonly Nest[]): void {
    if (this.peers.threads === 1) return
    const packed = nests.map(({ container, repeat, isArray, pieces }) => ({
      container: container.index,
      repeat,
      isArray,
      pieces: Float64Array.from(
        pieces.flatMap(({ turn, x, y }) => [turn.kind.index, turn.silhouette.rotation, Number(turn.mirrored), x, y])
      )
    }))
    this.peers.tell({ topic, nests: packed } satisfies Letter)
  }

  /** What the other threads have sent on this topic since it was last asked for. */
  receive(topic: string): Nest[][] {
    for (const letter of this.peers.heard() as Letter[])
      this.inbox.set(letter.topic, [...(this.inbox.get(letter.topic) ?? []), letter].slice(-this.peers.threads))
    const letters = this.inbox.get(topic) ?? []
    this.inbox.delete(topic)
    return letters.map((letter) => letter.nests.map((nest) => this.unpack(nest)))
  }

  private unpack({ container, pieces, ...rest }: Letter['nests'][number]): Nest {
    const { kinds, allContainers } = this.workshop
    return {
      ...rest,
      container: allContainers[container],
      pieces: Array.from({ length: pieces.length / PIECE_STRIDE }, (_, index) => {
        const [kind, rotation, mirrored, x, y] = pieces.subarray(PIECE_STRIDE * index)
        return { turn: kinds[kind].turnAt(rotation, mirrored === 1), x, y }
      })
    }
  }
}
