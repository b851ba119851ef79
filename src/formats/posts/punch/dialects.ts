/**
 * The two dialects of turret presses. Their codes for patterns collide: Amada's row of hits, G28, sends a Fanuc home.
 * So both posts write one absolute block for each hit, and no patterns.
 */
import type { PunchPost } from '../../../model/press'

export interface PunchDialect {
  readonly header: string
  readonly footer: string
  /** Whether the T word stands in the block of the tool's first hit, or on a line before it. */
  readonly toolOnHit: boolean
}

export const PUNCH_DIALECTS: Readonly<Record<PunchPost, PunchDialect>> = {
  amada: { header: '%\n({name})\n({sheet})\n{tools}\nG92{home}\nG90', footer: 'G50\n%', toolOnHit: true },
  'fanuc-punch': {
    header: '%\nO{program}\n({name})\n({sheet})\n{tools}\nG92{home}\nG90',
    footer: 'M99\n%',
    toolOnHit: false
  }
}
