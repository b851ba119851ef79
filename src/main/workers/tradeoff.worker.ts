import { type Brief, Explorer } from '../../solver/tradeoff/explorer'
import type { Finding, Round } from '../../solver/tradeoff/front'
import type { Layout } from '../../model/plan'
import { answerCalls } from './call-thread'

let explorer: Explorer

const CALLS = {
  start: (brief: Brief): void => void (explorer = new Explorer(brief)),
  measure: (layout: Layout): Promise<Round> => explorer.measure(layout),
  advance: (news: readonly Finding[]): Promise<Round> => explorer.advance(news)
}

export type TradeoffCalls = typeof CALLS

answerCalls<keyof TradeoffCalls>((name, argument) => CALLS[name](argument as never))
