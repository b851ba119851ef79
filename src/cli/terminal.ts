const CLEAR_LINE = '\r\u001b[K'

/** Names come from users' files, and must not be able to drive the terminal. */
function printable(text: string): string {
  return text.replace(/[^\n\P{Cc}]/gu, '\ufffd')
}

/** A message on standard error, in place of any progress line. */
export function say(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(message)}\n`)
}

/** Rewrites the progress line. Where no terminal is watching, it prints nothing. */
export function showProgress(line: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(CLEAR_LINE + printable(line).slice(0, (process.stderr.columns || 80) - 1))
}
