import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { cuttingProgram } from '../../src/cam/cutting-program'
import { verifyProgram } from '../../src/cam/verify'
import { boxHeight, boxWidth } from '../../src/geometry/box'
import { circle, contourBox, rectangle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import type { Job } from '../../src/model/job'
import { parseJob } from '../../src/model/parse'
import type { Layout, Placement } from '../../src/model/plan'
import { clock } from '../../src/solver/budget'
import { printRow, type Suite } from '../suite'

const KERF = 0.2
const COPIES = 1800
const HOLE_COUNTS = [4500, 9000, 18_000, 36_000]
const HOLE_PITCH = 10
const EDGE_GAP = 10

export const suite: Suite = {
  description: 'sequencing and verifying the program of 1,800 real parts, and of up to 36,000 holes, on one sheet',
  run: async ({ data }) => {
    printRow('Sheet', 'Pierces', 'Sequenced, s', 'Verified, s', 'Both, CPU s', 'CPU ms a pierce', 'Errors')
    const job = parseJob(JSON.parse(readFileSync(join(data, 'orders', 'shop-large.json'), 'utf8')))
    await measure(`${COPIES} real parts, 5 mm apart`, ...shelved(job, 5))
    await measure(`${COPIES} real parts, one kerf apart`, ...shelved(job, KERF))
    for (const count of HOLE_COUNTS) await measure(`${count} holes`, ...perforated(count))
  }
}

async function measure(name: string, job: Job, layout: Layout): Promise<void> {
  const catalogue = new Catalogue(job)
  const start = clock()
  const cpuStart = process.cpuUsage()
  const program = await cuttingProgram(catalogue, layout, { technology: 'laser', canMark: true })
  const middle = clock()
  const errors = verifyProgram(catalogue, layout, program).filter(({ severity }) => severity === 'error')
  const { user, system } = process.cpuUsage(cpuStart)
  const cpu = (user + system) / 1000
  const { pierces } = program.totals
  printRow(name, pierces, (middle - start) / 1000, (clock() - middle) / 1000, cpu / 1000, cpu / pierces, errors.length)
}

/** The order's parts in its own proportions, in rows on one sheet that is as large as they need. */
function shelved(order: Job, spacing: number): [Job, Layout] {
  const all = order.parts.flatMap((part) => Array.from({ length: part.quantity }, () => part))
  const copies = Array.from({ length: COPIES }, (_, copy) => all[Math.floor((copy * all.length) / COPIES)])
    .map(({ id, outline }) => ({ id, box: contourBox(outline) }))
    .sort((a, b) => boxHeight(b.box) - boxHeight(a.box))
  const width = Math.sqrt(copies.reduce((area, { box }) => area + 2 * boxWidth(box) * boxHeight(box), 0))
  const placements: Placement[] = []
  let x = EDGE_GAP
  let y = EDGE_GAP
  let top = EDGE_GAP
  for (const { id, box } of copies) {
    if (x + boxWidth(box) > width) {
      x = EDGE_GAP
      y = top + spacing
    }
    placements.push({ part: id, x: x - box.minX, y: y - box.minY, rotation: 0, optional: false })
    x += boxWidth(box) + spacing
    top = Math.max(top, y + boxHeight(box))
  }
  const stock = [{ kind: 'sheet', id: 'sheet', width: width + EDGE_GAP, height: top + EDGE_GAP }]
  return [
    parseJob({ parts: order.parts, machine: { kerf: KERF }, spacing, stock }),
    { stock: 'sheet', repeat: 1, placements }
  ]
}

function perforated(count: number): [Job, Layout] {
  const columns = Math.round(Math.sqrt(2 * count))
  const holes = Array.from({ length: count }, (_, hole) =>
    circle({ x: HOLE_PITCH * (1 + (hole % columns)), y: HOLE_PITCH * (1 + Math.floor(hole / columns)) }, 2.5)
  )
  const width = HOLE_PITCH * (columns + 1)
  const height = HOLE_PITCH * (Math.ceil(count / columns) + 1)
  const job = parseJob({
    machine: { kerf: KERF },
    parts: [{ id: 'screen', outline: rectangle(width, height), holes }],
    stock: [{ kind: 'sheet', id: 'sheet', width: width + 2 * EDGE_GAP, height: height + 2 * EDGE_GAP }]
  })
  const placements = [{ part: 'screen', x: EDGE_GAP, y: EDGE_GAP, rotation: 0, optional: false }]
  return [job, { stock: 'sheet', repeat: 1, placements }]
}
