export interface Problem {
  readonly kind:
    | 'Broken rule'
    | 'Unsafe program'
    | 'Not placed'
    | 'Cannot be met'
    | 'Old revision'
    | 'Program'
    | 'Drawing'
    | 'Out of order'
  readonly tone: 'danger' | 'warning' | 'info'
  readonly message: string
  /** Takes the planner to the place. */
  readonly show?: () => void
}
