import anyAscii from 'any-ascii'

/** Controllers list only so much of a name. */
const MAX_STEM_LENGTH = 24

/** For a layout's files: `Frames_02`, and `Frames_02_x3` if it is cut three times. Any controller takes these letters. */
export function nameAfterJob(jobName: string, index: number, repeat: number): string {
  const stem = plainStem(jobName) || 'Job'
  return `${stem}_${String(index + 1).padStart(2, '0')}${repeat > 1 ? `_x${repeat}` : ''}`
}

/** The user's text as ASCII letters and digits, with hyphens between the words. It may be empty. */
export function plainStem(text: string): string {
  const words = anyAscii(text).match(/[A-Za-z0-9]+/g) ?? []
  return words.join('-').slice(0, MAX_STEM_LENGTH).replace(/-$/, '')
}
