import anyAscii from 'any-ascii'

/** Controllers list only so much of a name. */
const MAX_STEM_LENGTH = 24

/** For a layout's files: `Frames_02`, and `Frames_02_x3` if it is cut three times. Any controller takes these letters. */
export function nameAfterJob(jobName: string, index: number, repeat: number): string {
  const words = anyAscii(jobName).match(/[A-Za-z0-9]+/g) ?? ['Job']
  const stem = words.join('-').slice(0, MAX_STEM_LENGTH).replace(/-$/, '')
  return `${stem}_${String(index + 1).padStart(2, '0')}${repeat > 1 ? `_x${repeat}` : ''}`
}
