#!/usr/bin/env node
import { CommanderError } from 'commander'
import { InputError } from '../model/input-error'
import { EXIT } from './exit-status'
import { program } from './program'
import { say } from './terminal'

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage
  else if (error instanceof InputError) {
    say(error.message)
    process.exitCode = EXIT.refused
  } else throw error
}
