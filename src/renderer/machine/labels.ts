import type { PostName } from '../../model/cutting-profile'
import type { Machine, Process } from '../../model/machine'
import type { PunchPost } from '../../model/press'

export const PROCESS_LABELS: Readonly<Record<Process, string>> = { laser: 'Laser or plasma', punch: 'Punch-shear' }

export const POST_LABELS: Readonly<Record<PostName, string>> = {
  linuxcnc: 'LinuxCNC',
  qtplasmac: 'QtPlasmaC',
  grbl: 'GRBL',
  fanuc: 'Fanuc style'
}

export const PUNCH_POST_LABELS: Readonly<Record<PunchPost, string>> = { amada: 'Amada', 'fanuc-punch': 'Fanuc punch' }

export function machineName(machine: Machine): string {
  return machine.name || PROCESS_LABELS[machine.process]
}
