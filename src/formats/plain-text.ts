/** Users' text on one line, without the characters that files and viewers treat as commands. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]+/gu, ' ').trim()
}

/** At most `decimals` digits after the point, with no exponent, no trailing zero and no minus sign on 0. */
export function decimal(value: number, decimals: number): string {
  const rounded = Math.round(value * 10 ** decimals) / 10 ** decimals
  const text = String(rounded)
  return text.includes('e') ? rounded.toFixed(decimals) : text
}
