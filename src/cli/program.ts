import { Command } from 'commander'

/** Every file in `commands/` adds one command. */
const commands = import.meta.glob<(program: Command) => void>('./commands/*.ts', { eager: true, import: 'addCommand' })

export const program = new Command('nestwright')
  .description('Nesting and CAM for sheet metal')
  .showHelpAfterError('(add --help for usage)')
  .exitOverride()

for (const addCommand of Object.values(commands)) addCommand(program)
