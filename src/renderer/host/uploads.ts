import type { CallName } from '../../main/api'
import { MAX_MESSAGE_BYTES } from '../../main/api/limits'
import { InputError } from '../../model/input-error'

/** Only these are searched for bytes, which would slow down the sending of a large job. */
const UPLOADS = new Set<string>(['importDxf', 'readOrderTable', 'readJob'] satisfies CallName[])
/** Few enough to pass as the arguments of one call. */
const CHUNK_BYTES = 8192
/** Base64 is a third longer, and the names need some room. */
const MAX_UPLOAD_BYTES = 0.7 * MAX_MESSAGE_BYTES

type Replacer = (this: Record<string, unknown>, key: string, value: unknown) => unknown

/** For `JSON.stringify`: writes the files in this call's argument as base64. */
export function replacerFor(call: string): Replacer | undefined {
  if (!UPLOADS.has(call)) return undefined
  let total = 0
  return function (key, value) {
    const bytes = this[key]
    if (!(bytes instanceof Uint8Array)) return value
    total += bytes.length
    if (total <= MAX_UPLOAD_BYTES) return base64Of(bytes)
    const most = Math.floor(MAX_UPLOAD_BYTES / 2 ** 20)
    throw new InputError(
      undefined,
      undefined,
      `Up to ${most} MB can be imported at once. Import fewer files at a time.`
    )
  }
}

/** The built-in way is many times faster, and is in Chromium from version 140. */
function base64Of(bytes: Uint8Array & { toBase64?(): string }): string {
  if (bytes.toBase64) return bytes.toBase64()
  let binary = ''
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK_BYTES))
  }
  return btoa(binary)
}
