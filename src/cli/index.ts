#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { InputError } from '../model/input-error'
import { EXIT } from './exit-status'
import { say } from './terminal'

const program = new Command('nestwright')
  .description('Nesting and CAM for sheet metal')
  .showHelpAfterError('(add --help for usage)')
  .exitOverride()

const commands = import.meta.glob<(program: Command) => void>('./commands/*.ts', { eager: true, import: 'addCommand' })
for (const addCommand of Object.values(commands)) addCommand(program)

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage
  else if (error instanceof InputError) {
    say(error.message)
    process.exitCode = EXIT.refused
  } else throw error
}
