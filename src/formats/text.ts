/** The one place where users' bytes become text. */

const WESTERN = 'windows-1252'

/** Enough of a file to tell its encoding or its kind. */
const HEAD_BYTES = 4096

/** Unicode if the bytes are that, else `codePage` if they are valid in it, else Western European. Drops a BOM. */
export function decodeText(bytes: Uint8Array, codePage = WESTERN): string {
  return decodeUnicode(bytes) ?? decodeStrictly(bytes, codePage) ?? decodeWhole(new TextDecoder(WESTERN), bytes)
}

/** Undefined for a legacy code page, whose accented letters are almost never valid UTF-8. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const wide = wideEncodingOf(bytes)
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeStrictly(bytes, 'utf-8')
  return text?.replace(/^\ufeff+/, '')
}

/** The start of a file, good for its ASCII characters whatever the encoding. */
export function headOf(bytes: Uint8Array): string {
  return new TextDecoder(wideEncodingOf(bytes) ?? 'utf-8').decode(bytes.subarray(0, HEAD_BYTES))
}

/** UTF-16 shows by its byte order mark, or by the zero byte beside each ASCII character. */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const head = bytes.subarray(0, HEAD_BYTES)
  const zeros = [0, 0]
  for (let index = 0; index < head.length; index++) if (head[index] === 0) zeros[index % 2]++
  const [even, odd] = zeros
  if (Math.max(even, odd) <= head.length / 4 || Math.min(even, odd) > head.length / 64) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    return encoding === WESTERN ? decodeWhole(decoder, bytes) : decoder.decode(bytes)
  } catch {
    return undefined
  }
}

/** Some releases of Node take windows-1252 for Latin-1, and lose € and curly quotes, unless they decode a stream. */
function decodeWhole(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true })
}
