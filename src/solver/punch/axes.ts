/** The names that a turn and a box give to their measures along x, and along y. */
export const AXES = [
  { size: 'width', near: 'left', far: 'right', min: 'minX', max: 'maxX' },
  { size: 'height', near: 'bottom', far: 'top', min: 'minY', max: 'maxY' }
] as const
