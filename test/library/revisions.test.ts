import { describe, expect, test } from 'vitest'
import { circle, rectangle, reverseContour } from '../../src/geometry/contour'
import { placeVertices } from '../../src/geometry/pose'
import { partSchema } from '../../src/model/part'
import { differenceOf, nameWithoutRevision, sameDrawing } from '../../src/model/revisions'
import { openLibrary } from './support'

const drawn = (width: number, holesAt: number[], more = {}) =>
  partSchema.parse({
    id: 'door',
    name: 'Door',
    outline: rectangle(width, 100),
    holes: holesAt.map((x) => circle({ x, y: 50 }, 5)),
    ...more
  })
const bend = (more = {}) => ({
  marks: [
    {
      kind: 'bend',
      vertices: [
        { x: 9, y: 0 },
        { x: 9, y: 100 }
      ],
      ...more
    }
  ]
})

describe('two drawings', () => {
  test('are the same wherever they lie and however their lines run', () => {
    const door = drawn(200, [20, 60])
    const moved = (contour) => placeVertices(reverseContour(contour), { x: 7.5, y: -3, rotation: 0 })
    expect(sameDrawing(door, { ...door, outline: moved(door.outline), holes: door.holes.map(moved).reverse() })).toBe(
      true
    )
    expect(sameDrawing(door, drawn(200, [20, 60.001]))).toBe(false)
    expect(sameDrawing(door, drawn(200, [20, 60], { joints: [{ x: 0, y: 5, width: 1 }] }))).toBe(false)
  })

  test('differ in a bend only where both state it', () => {
    const [unknown, up, down] = [{}, { direction: 'up' }, { direction: 'down' }].map((way) => drawn(200, [], bend(way)))
    expect([sameDrawing(unknown, up), sameDrawing(up, down)]).toEqual([true, false])
  })

  test('are laid over each other by what has stayed, when the part grows at its origin', () => {
    const { shift, added, removed } = differenceOf(drawn(200, [20, 60]), drawn(230, [50, 90]))
    expect([shift.x, shift.y, added.length, removed.length]).toEqual([-30, 0, 3, 3])
    expect(differenceOf(drawn(200, [20]), drawn(200, [45]))).toMatchObject({ shift: { x: 0, y: 0 }, added: [{}, {}] })
  })
})

test.each([
  ['Door_revB', 'door'],
  ['Door (Rev. 12)', 'door'],
  ['door-REV-c1', 'door'],
  ['Rev A', 'rev a'],
  ['Reverser', 'reverser'],
  ['Door reverse', 'door reverse'],
  ['Door 2', 'door 2']
])('"%s" is a revision of "%s"', (name, stem) => {
  expect(nameWithoutRevision(name)).toBe(stem)
})

test('the library knows a superseded drawing, by its link or its name, and does not take it back', async () => {
  const library = await openLibrary()
  const [{ id }] = library.saveParts({ parts: [drawn(200, [20], { order: { number: '7' } })] })
  const [first] = library.getParts({ ids: [id] })
  expect([first.revision, first.order, library.newerRevisions({ parts: [first] })]).toEqual([1, undefined, []])

  expect(library.saveParts({ parts: [drawn(200, [25], { name: 'Door rev B' })] })).toEqual([
    { id, revision: 2, outcome: 'revised' }
  ])
  const asked = [
    first,
    drawn(200, [20], { id: 'unlinked' }),
    drawn(200, [25], { id: 'current' }),
    drawn(200, [30], { id: 'own' })
  ]
  expect(library.newerRevisions({ parts: asked })).toMatchObject([
    { part: first.id, held: 1, latest: { revision: 2, libraryId: id } },
    { part: 'unlinked', held: 1 }
  ])
  expect(library.saveParts({ parts: [first] })).toEqual([{ id, revision: 1, outcome: 'superseded' }])
  expect(library.partRevisions({ id })).toHaveLength(2)
})
