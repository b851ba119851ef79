/** Well above real use. Past any of them a file is refused, so that none can exhaust time or memory. */
export const SVG_LIMITS = {
  /** Of the text, also after its entities are expanded. */
  characters: 30_000_000,
  /** In the file, and again after each `use` is expanded. */
  elements: 300_000,
  /** Of groups and uses inside each other. */
  depth: 200,
  styleRules: 10_000
} as const
