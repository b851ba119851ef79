import { describe, expect, test } from 'vitest'
import { readDxf } from '../../src/formats/dxf/read-dxf'
import {
  binaryDxf,
  block,
  circle,
  dxf,
  dxfText,
  expectParts,
  groupsOf,
  insert,
  layer,
  line,
  PI,
  PLATE,
  plate,
  read,
  text,
  warningsOf
} from './draw'

const readText = (content, encoding: BufferEncoding = 'utf8') => readDxf(Buffer.from(content, encoding), 'part.dxf')
const clean = dxfText([plate()])

describe('forms of the file', () => {
  test.each([
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['a byte order mark', `\ufeff${clean}`],
    ['padding', `\n${clean.replaceAll('\n', ' \n  ')}`],
    ['comments that read like structure', `999\nEOF\n${clean.replace('LINE\n', 'LINE\n999\nENDSEC\n')}`],
    ['Ctrl-Z after the end', `${clean.trim()}\u001a`],
    ['decimal commas', clean.replace('40\n5\n', '40\n5,0\n')]
  ])('%s', (_, content) => expectParts(readText(content), PLATE))

  test('UTF-16', () => expectParts(readText(`\ufeff${clean}`, 'utf16le'), PLATE))

  test.each([true, false])('binary, with one-byte codes: %s', (narrow) => {
    expectParts(readDxf(binaryDxf(groupsOf([plate()]), narrow), 'part.dxf'), PLATE)
  })

  test.each([
    ['ANSI_1252', '\xc4 \x80', '\xd6 \x80', 'Ä €'],
    ['ANSI_1251', '\xd0\xe5\xe7', '\xd0\xe0\xe7', 'Рез'],
    ['ANSI_932', '\x95\x5c', '\x94\x5c', '表'],
    ['ANSI_1252', '\\U+0416', '\\U+0417', 'Ж'],
    ['ANSI_1252', '\\M+1955C', '\\M+1945C', '表']
  ])('layer names in %s: %s', (page, cut, frozen, name) => {
    const sections = { header: [9, '$DWGCODEPAGE', 3, page], tables: [layer(cut), layer(frozen, 70, 1)] }
    const reading = readText(dxfText([plate(8, cut), circle(70, 30, 9, 8, frozen)], sections), 'latin1')
    expectParts(reading, PLATE)
    expect(reading.layers[0].name).toBe(name)
  })

  test('a file that stops after its geometry is read, with a warning', () => {
    expect(warningsOf(readText(clean.replace('0\nEOF\n', '')))).toMatch(/no end mark/)
  })

  test('entities are not lost between the batches of a large file', () => {
    const holes = Array.from({ length: 3000 }, (_, index) => circle(2 + (index % 60), 2 + Math.floor(index / 60), 0.25))
    expect(read([circle(30, 30, 100), ...holes]).parts[0].drawing.holes).toHaveLength(3000)
  })
})

describe('refusals', () => {
  test.each([
    ['', /is empty/],
    ['AC1027\0\0\0', /DWG/],
    ['<!DOCTYPE html><html></html>', /web page/],
    [clean.slice(0, clean.indexOf('CIRCLE') + 10), /line \d+: .*cut short/],
    [clean.replace('40\n5\n', '40\nNaN\n'), /line \d+: "NaN" is not a number/],
    [clean.replace('40\n5\n', ''), /CIRCLE lacks its group 40/],
    [clean.replace('40\n5\n', '40\n'), /is not a number|group code/],
    [dxfText([text(0, 0, 'only words')]), /nothing to cut/],
    [dxfText([plate(), line(0, 0, 1e200, 0)]), /impossibly far/],
    [dxfText([insert('LOST', 0, 0)]), /"LOST", which is not in this file/],
    [dxfText([insert('A', 0, 0)], { blocks: [block('A', [insert('a', 1, 1)])] }), /contain itself/]
  ])('case %#', (content, cause) => {
    const { parts, problem } = readText(content)
    expect(parts).toEqual([])
    expect(problem?.message).toMatch(/^part\.dxf: /)
    expect(problem?.message).toMatch(cause)
  })

  test('the limits on arrays, depth and expansion', () => {
    const chain = (depth, ...array) =>
      Array.from({ length: depth }, (_, at) =>
        block(`B${at}`, [at ? insert(`B${at - 1}`, 0, 0, ...array) : circle(0, 0, 1)])
      )
    expect(read([insert('B0', 0, 0, 70, 30_000, 71, 30_000)], { blocks: chain(1) }).problem?.message).toMatch(/limit/)
    expect(read([insert('B39', 0, 0)], { blocks: chain(40) }).problem?.message).toMatch(/32 deep/)
    expect(read([insert('B9', 0, 0)], { blocks: chain(10, 70, 10) }).problem?.message).toMatch(/past 1000000/)
    expectParts(read([insert('B31', 0, 0)], { blocks: chain(32) }), [2, 2, PI, 0])
  })

  test('a file over the size limit', () => {
    expect(readDxf(new Uint8Array(101 * 2 ** 20), 'part.dxf').problem?.message).toMatch(/100 MB/)
  })
})

describe('units', () => {
  const inUnits = (code) => ({ header: [9, '$INSUNITS', 70, code] })

  test.each([
    [1, 25.4],
    [2, 304.8],
    [5, 10],
    [6, 1000]
  ])('code %i', (code, scale) => {
    expectParts(read([circle(0, 0, 0.5)], inUnits(code)), [scale, scale, (PI * scale ** 2) / 4, 0])
  })

  test('none stated means millimetres and a warning, unless they are given', () => {
    expect(warningsOf(read([plate()], inUnits(0)))).toMatch(/does not state its units/)
    expect(read([plate()], inUnits(0), { units: 'mm' }).warnings).toEqual([])
  })

  test('implausible sizes come with the units that mend them', () => {
    const bytes = dxf([circle(0, 0, 150)], inUnits(1))
    expect(readDxf(bytes, 'part.dxf').units.suggestion?.units).toBe('mm')
    expectParts(readDxf(bytes, 'part.dxf', { units: 'mm' }), [300, 300, PI * 150 ** 2, 0])
    expect(read([circle(0, 0, 3)], inUnits(0)).units.suggestion?.units).toBe('in')
    expect(read([plate()]).units.suggestion).toBeUndefined()
  })
})
