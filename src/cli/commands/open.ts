import { type Command, InvalidArgumentError } from 'commander'
import { wholeNumber } from '../arguments'
import type { OpenOptions } from '../loopback/open-window'

const MAX_PORT = 65535

export function addCommand(program: Command): void {
  program
    .command('open')
    .description("open the planner's window")
    .argument('[job]', 'a saved job, or anything else that nest reads')
    .option('--no-window', 'only print the address, for a browser on this computer')
    .option('--browser', 'use Chrome, Edge or Chromium even where Electron is installed')
    .option('--port <n>', 'the loopback port (default: any free one); implies --browser', port)
    .action(async (job: string | undefined, options: OpenOptions) => {
      const { openWindow } = await import('../loopback/open-window')
      await openWindow(job, options)
    })
}

function port(text: string): number {
  const value = wholeNumber(text)
  if (value > MAX_PORT) throw new InvalidArgumentError(`Give a port up to ${MAX_PORT}.`)
  return value
}
