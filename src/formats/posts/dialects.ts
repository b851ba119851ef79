/** What differs between controllers, as templates. A field in braces is filled in, and an empty template is skipped. */
import type { Controller } from '../../cam/cutting-program'
import {
  type CuttingProfile,
  type CuttingRow,
  type OutputUnits,
  plungeOf,
  type PostName
} from '../../model/cutting-profile'
import type { Job } from '../../model/job'
import { formatLength } from '../../model/units'

export type Templates = CuttingProfile['templates'] & {
  /** Around all the marks of a sheet. */
  readonly marksBegin?: string
  readonly marksEnd?: string
  /** Where these are missing, a small hole is slowed by its F word. */
  readonly slowOn?: string
  readonly slowOff?: string
  /** Before a pierce and after it, with the beam on. */
  readonly toPierceHeight?: string
  readonly toCutHeight?: string
  /** Where the controller knows the cutting feed: a line that selects it, in place of F words. */
  readonly cutFeed?: string
  /** Likewise for marks. */
  readonly markFeed?: string
}

export interface Dialect {
  readonly templates: Templates
  /** Capitals only, two-digit G codes, and a point in every number: on a Fanuc, `X1` may mean a micrometre. */
  readonly fanucStyle: boolean
}

/** Relative, so that they are right wherever Z was zeroed. */
const LIFTS = { headUp: 'G91 G0 Z{lift}\nG90', headDown: 'G91 G0 Z-{lift}\nG90' }
const PLUNGE = { toPierceHeight: 'G91 G0 Z{plunge}\nG90', toCutHeight: 'G91 G1 Z-{plunge} F{feed}\nG90' }
const SPINDLE_BEAM = { beamOn: 'M3 S{power}', pierce: 'G4 P{seconds}', beamOff: 'M5', markOff: 'M5' }
/** How far LinuxCNC may round a corner to keep its speed. Without G64 P it rounds as much as it likes. */
const BLENDING: Readonly<Record<OutputUnits, string>> = { mm: 'G64 P0.01', in: 'G64 P0.0004' }
/** As the QtPlasmaC manual recommends. */
const QTPLASMAC_PREAMBLE: Readonly<Record<OutputUnits, string>> = {
  mm: 'G21 G40 G49 G64 P0.1 G80 G90 G92.1 G94 G97\nM52 P1',
  in: 'G20 G40 G49 G64 P0.004 G80 G90 G92.1 G94 G97\nM52 P1'
}
/** In mm. The finest plasma nozzles cut about this wide, and lasers narrower. */
const LEAST_PLASMA_KERF = 0.5

export function controllerOf(profile: CuttingProfile, post: PostName): Controller {
  if (post === 'qtplasmac') return { technology: 'plasma', canMark: true }
  const { technology } = profile
  return { technology, canMark: post === 'fanuc' ? profile.templates.markOn.trim() !== '' : technology === 'laser' }
}

/** What looks wrong about running this job on this controller. */
export function controllerWarnings({ machine, units }: Job, { technology }: Controller): string[] {
  if (technology !== 'plasma' || machine.kerf >= LEAST_PLASMA_KERF) return []
  return [
    `The program is for a plasma torch, but a kerf of ${formatLength(machine.kerf, units)} is a laser's. ` +
      "A torch cuts wider, and would leave the parts too small. Set the torch's kerf, or choose a laser's post."
  ]
}

export function dialectOf(profile: CuttingProfile, post: PostName, units: OutputUnits, row: CuttingRow): Dialect {
  if (post === 'fanuc') return { templates: profile.templates, fanucStyle: true }
  const axisZ = { ...LIFTS, ...(plungeOf(profile, row) > 0 ? PLUNGE : {}) }
  const material = row.materialNumber === undefined ? '' : '\nM190 P{material}\nM66 P3 L3 Q1'
  const templates: Record<typeof post, Templates> = {
    linuxcnc: {
      ...axisZ,
      ...SPINDLE_BEAM,
      header: `({name})\n{units} G90 G17 G40 G94\n${BLENDING[units]}\nM5`,
      markOn: 'M3 S{power}',
      footer: 'M2'
    },
    // M4 scales the power with the speed, which evens out a mark but gives none to pierce with.
    // In laser mode the beam stays dark under G0, so a pierce first changes to G1.
    grbl: {
      ...axisZ,
      ...SPINDLE_BEAM,
      header: '({name})\n{units} G90 G17 G94\nM5',
      beamOn: 'G1 F{feed}\nM3 S{power}',
      markOn: 'M4 S{power}',
      footer: 'M2'
    },
    // QtPlasmaC works the Z axis and times the pierce itself, and takes the feed from its own material table.
    qtplasmac: {
      header: `({name})\n${QTPLASMAC_PREAMBLE[units]}${material}`,
      // Its filter converts this to the program's units, provided that it has a line to itself.
      cutFeed: 'F#<_hal[plasmac.cut-feed-rate]>',
      // The filter takes a plain F number for a cutting feed that contradicts the material's.
      markFeed: 'F[{feed}]',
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
