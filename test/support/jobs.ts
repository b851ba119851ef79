import { rectangle } from '../../src/geometry/contour'
import { parseJob } from '../../src/model/parse'

export function plate(id, width, height, more = {}) {
  return { id, name: id, outline: rectangle(width, height), ...more }
}

export function sheet(width, height, more = {}) {
  return { kind: 'sheet', id: 'sheet', width, height, ...more }
}

export function laserJob(parts, stock, more = {}) {
  return parseJob({ parts, stock, ...more })
}

export function punchJob(parts, stock, more = {}) {
  return parseJob({ parts, stock, ...more, machine: { process: 'punch', ...more.machine } })
}

export function at(part, x, y, rotation = 0, more = {}) {
  return { part, x, y, rotation, optional: false, ...more }
}

export function layout(placements, more = {}) {
  return { stock: 'sheet', repeat: 1, placements, ...more }
}
