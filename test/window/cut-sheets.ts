/** Reads exported sheets with `dxf-parser` alone, as another program would. */
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import DxfParser from 'dxf-parser'
import { circle, encloses, segmentsOf } from '../../src/geometry/contour'

export function filesIn(folder: string, extension: string) {
  return readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => readFileSync(join(folder, name), 'latin1'))
}

/** The parts on the layer CUT: a loop inside an even number of others is an outline, and the rest are holes. */
export function partsCutFrom(dxf: string) {
  const loops = new DxfParser()
    .parseSync(dxf)!
    .entities.filter(({ layer }) => layer === 'CUT')
    .map((entity) => ('radius' in entity ? circle(entity['center'], Number(entity.radius)) : entity['vertices']))
  const around = loops.map((loop) => loops.filter((other) => other !== loop && encloses(segmentsOf(other), loop[0])))
  return loops.flatMap((outline, index) => {
    const depth = around[index].length
    const holes = loops.filter((_, other) => around[other].length === depth + 1 && around[other].includes(outline))
    return depth % 2 === 0 ? { outline, holes } : []
  })
}
