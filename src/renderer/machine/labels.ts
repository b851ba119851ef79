import type { PostName } from '../../model/cutting-profile'
import type { Machine, Process } from '../../model/machine'

export const PROCESS_LABELS: Readonly<Record<Process, string>> = { laser: 'Laser or plasma', punch: 'Punch-shear' }

export const POST_LABELS: Readonly<Record<PostName, string>> = {
  linuxcnc: 'LinuxCNC',
  qtplasmac: 'QtPlasmaC',
  grbl: 'GRBL',
  fanuc: 'Fanuc style'
}

export function machineName(machine: Machine): string {
  return machine.name || PROCESS_LABELS[machine.process]
}
