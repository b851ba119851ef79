/** Paths may come from any system, so both kinds of slash separate folders. */
export function baseNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}

/** Without folders and extension. The dot in "plate 1.5" starts no extension. */
export function stemOf(path: string): string {
  return baseNameOf(path).replace(/(?<=.)\.[a-z][a-z0-9]*$/i, '')
}
