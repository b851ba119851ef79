import { InputError, messageOf } from '../../model/input-error'
import type { Failure } from './messages'

export function failureOf(error: unknown): Failure {
  if (!(error instanceof InputError)) return { message: messageOf(error) }
  const { message, file, place, reason } = error
  return { message, file, place, reason }
}

export function errorOf({ message, file, place, reason }: Failure): Error {
  return reason === undefined ? new Error(message) : new InputError(file, place, reason)
}
