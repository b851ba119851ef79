import { decodeText } from '../../text'

const NAMED_PAGES: Readonly<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  866: 'ibm866',
  BIG5: 'big5',
  GB2312: 'gbk',
  KSC5601: 'euc-kr',
  MACINTOSH: 'macintosh'
}

/** The header's first variables hold the code page. */
const HEADER_BYTES = 16_384

/** The encoding that `$DWGCODEPAGE` names, in a text or a binary file. */
export function codePageOf(bytes: Uint8Array): string | undefined {
  const header = new TextDecoder().decode(bytes.subarray(0, HEADER_BYTES))
  const name = /\$DWGCODEPAGE[^A-Z]+([\w-]+)/i.exec(header)?.[1].toUpperCase()
  if (name === undefined) return undefined
  const page = name.replace(/^(ANSI_?|DOS)/, '')
  return NAMED_PAGES[page] ?? (name.startsWith('ISO') ? name : `windows-${page}`)
}

/** The double-byte code pages, by the digit that follows `\M+`. */
const MULTIBYTE_PAGES = ['', 'shift_jis', 'big5', 'euc-kr', 'euc-kr', 'gbk']

/** Before 2007, letters outside the code page were written as `\U+00C4` or `\M+18140`. */
export function unescapeText(text: string): string {
  if (!text.includes('\\')) return text
  return text
    .replace(/\\U\+([0-9A-F]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\\M\+([1-5])([0-9A-F]{2})([0-9A-F]{2})/gi, (_, page: string, lead: string, trail: string) =>
      decodeText(Uint8Array.of(parseInt(lead, 16), parseInt(trail, 16)), MULTIBYTE_PAGES[Number(page)])
    )
}
