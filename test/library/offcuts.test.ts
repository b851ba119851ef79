import { expect, test } from 'vitest'
import { circle, contourBox, rectangle } from '../../src/geometry/contour'
import { placeVertices } from '../../src/geometry/pose'
import { netArea } from '../../src/geometry/shape'
import { offcutsOf } from '../../src/model/offcuts'
import { Catalogue } from '../../src/model/catalogue'
import { stockShape } from '../../src/model/stock'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'

const offcuts = (job, ...placements) => offcutsOf(new Catalogue(job), layout(placements), 200)
const sizes = (pieces) => pieces.map(({ width, height }) => [width, height])
const laser = (stock, width = 495, height = 295) => laserJob([plate('p', width, height)], [stock], { spacing: 5 })

test('the largest strip is cut first, on whichever side it lies, and narrow ones are scrap', () => {
  expect(sizes(offcuts(laser(sheet(2000, 1000)), at('p', 0, 0)))).toEqual([
    [1500, 1000],
    [500, 700]
  ])
  expect(sizes(offcuts(laser(sheet(2000, 1000)), at('p', 1505, 705)))).toEqual([
    [1500, 1000],
    [500, 700]
  ])
  expect(sizes(offcuts(laser(sheet(700, 499)), at('p', 0, 0)))).toEqual([[200, 499]])
  expect(offcuts(laser(sheet(699, 499)), at('p', 0, 0))).toEqual([])
})

test('an offcut starts beyond the leads, and beyond the punching margins as they are turned', () => {
  const machine = { kerf: 2, cutting: { leads: { inLength: 10 } } }
  expect(sizes(offcuts(laserJob([plate('p', 500, 990)], [sheet(2000, 1000)], { machine }), at('p', 0, 0)))).toEqual([
    [1488, 1000]
  ])
  const job = punchJob([plate('p', 990, 500, { margins: { bottom: 40 } })], [sheet(2000, 1000)])
  expect(sizes(offcuts(job, at('p', 500, 0, 90)))).toEqual([[1460, 1000]])
})

test('an offcut of an irregular sheet keeps its outline, holes and defects, and claims no metal that is not there', () => {
  const outline = [
    [0, 0],
    [2000, 0],
    [2000, 500],
    [1200, 500],
    [1200, 1000],
    [0, 1000]
  ].map(([x, y]) => ({ x, y }))
  const zones = [100, 900].map((x) => ({ outline: placeVertices(rectangle(50, 50), { x, y: 940, rotation: 0 }) }))
  const stock = sheet(2000, 1000, { outline, holes: [circle({ x: 1500, y: 250 }, 100)], zones })
  const [piece, ...others] = offcuts(laser(stock, 495, 900), at('p', 0, 0))
  expect(others).toEqual([])
  const exact = 1500 * 500 + 700 * 500 - Math.PI * 100 ** 2
  expect(netArea(stockShape(piece, 0))).toBeLessThan(exact)
  expect(netArea(stockShape(piece, 0))).toBeGreaterThan(0.999 * exact)
  expect(piece.zones.map((zone) => contourBox(zone.outline).minX)).toEqual([400])
})

test('a thin L is scrap however large its box', () => {
  const outline = [
    [0, 0],
    [2000, 0],
    [2000, 1000],
    [1900, 1000],
    [1900, 100],
    [500, 100],
    [500, 1000],
    [0, 1000]
  ]
  const stock = sheet(2000, 1000, { outline: outline.map(([x, y]) => ({ x, y })) })
  expect(offcuts(laser(stock, 495, 900), at('p', 0, 0))).toEqual([])
})
