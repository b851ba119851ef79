import { ERRANDS } from '../host/errands'
import { answerCalls } from './call-thread'

answerCalls<keyof typeof ERRANDS>((name, argument, call) => ERRANDS[name](argument as never, call))
