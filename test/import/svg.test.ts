import { expect, test } from 'vitest'
import type { DxfOptions } from '../../src/formats/dxf/reading'
import { readDrawing } from '../../src/formats/read-drawing'
import { boxHeight, boxWidth } from '../../src/geometry/box'
import { contourBox } from '../../src/geometry/contour'
import { netArea } from '../../src/geometry/shape'
import { svgFile } from './other-files'

const { PI } = Math
const read = (content: string, page?: string, options?: DxfOptions) =>
  readDrawing(svgFile(content, page), 'part.svg', options)
const RECT = '<rect width="96" height="48"/>'

test.each([
  ['width="100mm" height="50mm" viewBox="0 0 200 100"', 48, false],
  ['width="4in" height="2in" viewBox="10 10 384 192"', 25.4, false],
  ['width="20cm" viewBox="0,0,100,50"', 192, false],
  ['width="144pt" height="720pt" viewBox="0 0 96 48"', 50.8, false],
  ['width="100mm" height="50mm"', 25.4, true],
  ['width="100%" height="100%" viewBox="0 0 200 100"', 25.4, true],
  ['width="400" height="200" viewBox="0 0 200 100"', 50.8, true],
  ['inkscape:version="0.48.4"', (96 * 25.4) / 90, true],
  ['data-by="Adobe Illustrator"', (96 * 25.4) / 72, true]
])('on a page of %s, 96 units are %f mm', async (page, width, warns) => {
  const { parts, warnings } = await read(RECT, page)
  expect(boxWidth(parts[0].copies[0])).toBeCloseTo(width, 6)
  expect(/pixels/.test(warnings.join())).toBe(warns)
})

test('chosen units are those of the coordinates', async () => {
  const { parts, warnings } = await read(RECT, 'width="5" height="5" viewBox="0 0 200 100"', { units: 'cm' })
  expect([boxWidth(parts[0].copies[0]), warnings]).toEqual([960, []])
})

test.each([
  ['<circle cx="50" cy="50" r="20" transform="rotate(33) scale(-2 2)"/>', 1600 * PI, 2],
  ['<rect x="5" width="50%" height="40" rx="10"/>', 4000 - 400 + 100 * PI, 8],
  ['<path d="M50 50h30a30 30 0 1 1-30-30z"/>', 675 * PI, 4],
  ['<path d="M50 50h30a30 30 0 0 0-30-30z"/>', 225 * PI, 3],
  ['<path d="M0 0A1 1 0 0 0 60 0Z"/>', 450 * PI, 2],
  ['<polygon points="0,0 40,0 0,30" transform="skewX(20),matrix(2 0 0 1 5 5)"/>', 1200, 3],
  ['<polyline points="0 0 40 0 0 30" fill="red"/>', 600, 3]
])('%s keeps its lines and true arcs', async (shape, area, vertices) => {
  const [{ drawing }] = (await read(shape)).parts
  expect(netArea(drawing)).toBeCloseTo(area, 4)
  expect(drawing.outline).toHaveLength(vertices)
})

test.each([
  ['<ellipse rx="40" ry="20" transform="rotate(30)"/>', 800 * PI],
  ['<circle r="20" transform="scale(2 1)"/>', 800 * PI],
  ['<path d="M0 0Q30 60 60 0z"/>', 1200],
  ['<path d="M0 0C0 40 60 40 60 0S0-40 0 0"/>', 2880]
])('%s is fitted with arcs', async (shape, area) => {
  expect(Math.abs(netArea((await read(shape)).parts[0].drawing) - area)).toBeLessThan(1)
})

test('y points up, so that the part is not mirrored', async () => {
  const [{ drawing }] = (await read(`${RECT}<circle cx="10" cy="8" r="3"/>`)).parts
  expect(contourBox(drawing.holes[0])).toMatchObject({ minX: expect.closeTo(7), minY: expect.closeTo(37) })
})

test('use, symbol and inner svg place their content, and definitions are not drawn', async () => {
  const { parts } = await read(`<defs><rect id="a" width="30" height="20"/></defs>
    <symbol id="b" viewBox="0 0 10 10"><rect width="10" height="5"/></symbol>
    <use xlink:href="#a"/><use href="#a" x="40"/><use href="#b" y="30" width="50" height="50"/>
    <svg x="100" width="80" height="40" viewBox="0 0 1 1" preserveAspectRatio="none"><rect width="1" height="1"/></svg>`)
  expect(parts.map(({ copies }) => [copies.length, boxWidth(copies[0]), boxHeight(copies[0])].map(Math.round))).toEqual(
    [
      [1, 80, 40],
      [1, 50, 25],
      [2, 30, 20]
    ]
  )
})

test('styles hide shapes and dash lines, layers have roles, and a white background is no part', async () => {
  const { parts, warnings } =
    await read(`<style>/* } */ g .off, #gone { display: none } line.fold { stroke-dasharray: 2 1 }</style>
    <rect width="100%" height="100%" fill="#fff"/>
    <g fill="none" stroke="black" transform="translate(10 10)">${RECT}
      <circle class="a off" cx="10" cy="10" r="3"/><circle id="gone" cx="20" cy="10" r="3"/>
      <circle style="visibility:hidden" cx="30" cy="10" r="3"/><line class="fold" x1="50" x2="50" y2="48"/>
      <g inkscape:groupmode="layer" inkscape:label="Engrave"><circle cx="70" cy="20" r="5"/></g>
      <text x="5" y="40" font-size="10">A &amp; B</text>
    </g><image href="photo.png"/>`)
  expect(parts).toHaveLength(1)
  expect(parts[0].drawing.holes).toEqual([])
  expect(parts[0].drawing.marks).toMatchObject([{ kind: 'bend' }, { kind: 'mark' }, { kind: 'text', text: 'A & B' }])
  expect(warnings).toEqual([expect.stringMatching(/background/), '1 picture: not cut'])
})

test('gaps are healed or shown as in a DXF file', async () => {
  const open = '<path fill="none" stroke="black" d="M0 0H90V50H0V0.4"/>'
  expect((await read(open)).problem).toMatchObject({ kind: 'gap' })
  expect((await read(open, undefined, { joinTolerance: 0.5 })).healed).toEqual([expect.stringMatching(/1 gap/)])
})

test.each([
  ['<path d="M0 0L10 x"/>', /line 3: the <path> has damaged path data/],
  ['<rect width="wide" height="5"/>', /"wide", which is no length/],
  ['<rect width="9" height="5" transform="spin(3)"/>', /transform "spin\(3\)"/],
  ['<use href="other.svg#a"/>', /not in this file/],
  ['<g id="a"><use href="#a"/></g>', /uses itself/],
  ['<g><rect width="9" height="5"/>', /the file is damaged/],
  [
    `<g id="g0"/>${Array.from({ length: 30 }, (_, at) => `<g id="g${at + 1}">${`<use href="#g${at}"/>`.repeat(2)}</g>`).join('')}`,
    /more than 300000 elements/
  ]
])('a faulty drawing is refused with its cause (%#)', async (content, reason) => {
  expect((await read(content)).problem?.message).toMatch(reason)
})

test("a file's own entities are expanded, and no others", async () => {
  const file = (entity: string) =>
    Buffer.from(`<!DOCTYPE svg [<!ENTITY w ${entity}>]><svg><rect width="&w;" height="96"/></svg>`)
  expect(netArea((await readDrawing(file('"192"'), 'a.svg')).parts[0].drawing)).toBeCloseTo(50.8 * 25.4)
  expect((await readDrawing(file('SYSTEM "width.txt"'), 'a.svg')).problem?.message).toMatch(/damaged/)
})
