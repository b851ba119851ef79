import { LibraryService, type LibraryThreadCalls } from '../library/service'
import { answerCalls } from './call-thread'

const service = new LibraryService()

answerCalls<keyof LibraryThreadCalls>((name, argument) => service.answer(name, argument))
