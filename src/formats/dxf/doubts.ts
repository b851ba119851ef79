/** What a drawing can leave in doubt, and the choices between its readings. */

interface Wording {
  /** On the button that takes this reading. */
  readonly label: string
  /** What is said once it is taken. */
  readonly outcome: string
  /** The reading changes nothing and is rarely wrong, so it is offered without a warning. */
  readonly quiet?: boolean
}

const WORDINGS = {
  'second-circles': {
    ignore: { label: 'Cut only the inner', outcome: 'taken for a countersink or thread; only the inner one is cut' },
    cut: { label: 'Cut both', outcome: 'the outer one is cut, and the inner one is a part', quiet: true }
  },
  lettering: {
    mark: { label: 'Mark them', outcome: 'taken for lettering, and marked but not cut' },
    cut: { label: 'Cut them out', outcome: 'cut out as lettering; any centres fall out as scrap', quiet: true },
    parts: { label: 'Not lettering', outcome: 'cut as drawn; any centres are parts', quiet: true }
  },
  captions: {
    ignore: { label: 'Leave them out', outcome: 'taken for a note in outline letters, and left out' },
    cut: { label: 'They are parts', outcome: 'read as letters to cut, each a part', quiet: true }
  },
  frame: {
    ignore: { label: 'Leave it out', outcome: 'left out' },
    cut: { label: 'It is a part', outcome: 'read as a part' }
  },
  views: {
    ignore: { label: 'Leave them out', outcome: 'left out' },
    cut: { label: 'Cut them too', outcome: 'read as parts' }
  },
  scale: {
    apply: { label: 'Apply the scale', outcome: 'brought to full size; check the size' },
    ignore: { label: 'Keep as drawn', outcome: 'taken to be at full size already; check the size' }
  },
  sheet: {
    ignore: { label: 'It is the sheet', outcome: 'taken for the sheet of a finished layout, and left out' },
    cut: { label: 'It is a part', outcome: 'read as a part, not as the sheet of a finished layout', quiet: true }
  },
  faces: {
    join: { label: 'One blank', outcome: 'taken for the faces of one blank, with the shared edges as bend lines' },
    parts: { label: 'Separate parts', outcome: 'read as separate parts', quiet: true }
  },
  gaps: {
    tabs: { label: 'Holding tabs', outcome: 'taken for holding tabs, and kept as micro-joints' },
    close: { label: 'Cut through', outcome: 'closed and cut through' },
    open: { label: 'Leave open', outcome: 'left open', quiet: true }
  },
  'open-lines': {
    mark: { label: 'Mark them', outcome: 'inside a part, and so marked but not cut' },
    slit: { label: 'Cut as slits', outcome: 'inside a part, and cut as slits' }
  },
  'short-lines': {
    arcs: { label: 'Make arcs', outcome: 'replaced by true arcs', quiet: true },
    lines: { label: 'Keep the lines', outcome: 'kept as lines', quiet: true }
  }
} as const satisfies Record<string, Record<string, Wording>>

export type Topic = keyof typeof WORDINGS
export type Choice<Of extends Topic = Topic> = Of extends Topic ? keyof (typeof WORDINGS)[Of] & string : never

/** The planner's choices. Each holds wherever its topic is in doubt, and changes nothing elsewhere. */
export type Choices = { readonly [Of in Topic]?: Choice<Of> }

export const TOPICS = Object.keys(WORDINGS) as Topic[]

export interface Doubt {
  readonly topic: Topic
  readonly taken: Choice
  readonly others: readonly Choice[]
  /** It is among the reading's `warnings` too, unless the planner chose this reading or it is a quiet one. */
  readonly message: string
}

export function choicesOf(topic: Topic): Choice[] {
  return Object.keys(WORDINGS[topic]) as Choice[]
}

export function wordingOf(topic: Topic, choice: Choice): Wording {
  const wordings: Record<string, Wording> = WORDINGS[topic]
  return wordings[choice]
}
