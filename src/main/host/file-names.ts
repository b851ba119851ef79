const MAX_NAME_LENGTH = 60

/** The planner's text as a name that every system takes for one file or folder. */
export function fileNameOf(text: string): string {
  const allowed = text.replace(/[\\/:*?"<>|\p{Cc}\p{Cf}]+/gu, ' ').replace(/\s+/g, ' ')
  const name = [...allowed]
    .slice(0, MAX_NAME_LENGTH)
    .join('')
    .replace(/^[\s.]+|[\s.]+$/g, '')
  // Windows keeps these for devices.
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name || 'Job'
}

export function withExtension(path: string, extension: string): string {
  return hasExtension(path, [extension]) ? path : `${path}.${extension}`
}

export function hasExtension(path: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`))
}
