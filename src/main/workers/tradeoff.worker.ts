import { type FrontTask, FrontThread } from '../../solver/tradeoff/thread'
import type { FrontEntry, Round } from '../../solver/tradeoff/front'
import type { Layout } from '../../model/plan'
import { answerCalls } from './call-thread'

let thread: FrontThread

const CALLS = {
  start: (task: FrontTask): void => void (thread = new FrontThread(task)),
  measure: (layout: Layout): Promise<Round> => thread.measure(layout),
  advance: (news: readonly FrontEntry[]): Promise<Round> => thread.advance(news)
}

export type TradeoffCalls = typeof CALLS

answerCalls<keyof TradeoffCalls>((name, argument) => CALLS[name](argument as never))
