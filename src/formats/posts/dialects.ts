/** What differs between controllers, as templates. A field in braces is filled in, and an empty template is skipped. */
import type { Controller } from '../../cam/cutting-program'
import type { CuttingProfile, CuttingRow, OutputUnits, PostName } from '../../model/cutting-profile'

export type Templates = CuttingProfile['templates'] & {
  /** Around all the marks of a sheet. */
  readonly marksBegin?: string
  readonly marksEnd?: string
  /** Where these are missing, a small hole is slowed by its F word. */
  readonly slowOn?: string
  readonly slowOff?: string
}

export interface Dialect {
  readonly templates: Templates
  /** Capitals only, two-digit G codes, and a point in every number: on a Fanuc, `X1` may mean a micrometre. */
  readonly fanucStyle: boolean
}

/** Relative, so that they are right wherever Z was zeroed. */
const LIFTS = { headUp: 'G91 G0 Z{lift}\nG90', headDown: 'G91 G0 Z-{lift}\nG90' }
const SPINDLE_BEAM = { beamOn: 'M3 S{power}', pierce: 'G4 P{seconds}', beamOff: 'M5', markOff: 'M5' }
/** How far LinuxCNC may round a corner to keep its speed. Without G64 P it rounds as much as it likes. */
const BLENDING: Readonly<Record<OutputUnits, string>> = { mm: 'G64 P0.01', in: 'G64 P0.0004' }

export function controllerOf(profile: CuttingProfile, post: PostName): Controller {
  if (post === 'qtplasmac') return { technology: 'plasma', canMark: true }
  const { technology } = profile
  return { technology, canMark: post === 'fanuc' ? profile.templates.markOn.trim() !== '' : technology === 'laser' }
}

export function dialectOf(profile: CuttingProfile, post: PostName, units: OutputUnits, row: CuttingRow): Dialect {
  if (post === 'fanuc') return { templates: profile.templates, fanucStyle: true }
  const header = `({name})\n{units} G90 G17 G40 G94\n${BLENDING[units]}`
  const templates: Record<typeof post, Templates> = {
    linuxcnc: { ...LIFTS, ...SPINDLE_BEAM, header: `${header}\nM5`, markOn: 'M3 S{power}', footer: 'M2' },
    // M4 scales the power with the speed, which evens out a mark but gives none to pierce with.
    // In laser mode the beam stays dark under G0, so a pierce first changes to G1.
    grbl: {
      ...LIFTS,
      ...SPINDLE_BEAM,
      header: '({name})\n{units} G90 G17 G94\nM5',
      beamOn: 'G1 F{feed}\nM3 S{power}',
      markOn: 'M4 S{power}',
      footer: 'M2'
    },
    // QtPlasmaC works the Z axis and times the pierce itself.
    qtplasmac: {
      header: `${header}\nM52 P1${row.materialNumber === undefined ? '' : '\nM190 P{material}\nM66 P3 L3 Q1'}`,
      beamOn: 'M3 $0 S1',
      pierce: '',
      beamOff: 'M5 $0',
      marksBegin: 'T1 M6\nG43 H0',
      markOn: 'M3 $1 S1',
      markOff: 'M5 $1',
      marksEnd: 'T0 M6\nG43 H0',
      slowOn: 'M67 E3 Q60',
      slowOff: 'M67 E3 Q0',
      headUp: '',
      headDown: '',
      footer: 'M68 E3 Q0\nM5 $-1\nM2'
    }
  }
  return { templates: templates[post], fanucStyle: false }
}
