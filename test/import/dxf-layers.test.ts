import { describe, expect, test } from 'vitest'
import {
  block,
  circle,
  corners,
  expectParts,
  insert,
  layer,
  line,
  markKinds,
  pairs,
  path,
  PI,
  PLATE,
  plate,
  polyline,
  read,
  ring,
  text,
  warningsOf
} from './draw'

const across = (...more) => line(60, 0, 60, 60, ...more)

describe('roles', () => {
  test.each(
    Object.entries({
      bend: [
        'IV_BEND',
        'IV_BEND_DOWN',
        'BEND',
        'BendLines',
        'SHEETMETAL_BEND_LINES_UP',
        'UP_CENTERLINES',
        'Biegelinie',
        'Pliage'
      ],
      ignore: [
        'IV_TANGENT',
        'IV_ARC_CENTERS',
        'BEND_EXTENT',
        'Defpoints',
        'Dimensions',
        'Title Block',
        'DO_NOT_CUT',
        'Center Mark',
        'SHEET'
      ],
      mark: ['ETCH', 'Engraving', 'Gravur', 'MARK', 'IV_FEATURE_PROFILES'],
      cut: ['IV_OUTER_PROFILE', 'Bend relief', 'Bendix', 'Denmark', 'Center holes', 'Sheet metal', 'Layer 1']
    }).flatMap(([role, names]) => names.map((name) => [name, role]))
  )('%s is %s', (name, role) => {
    expect(read([plate(), across(8, name)]).layers[1]).toMatchObject({ name, role, guess: role, entities: 1 })
  })

  test('frozen, switched-off, invisible and paper-space entities are not cut; locked ones are', () => {
    const tables = [layer('F', 70, 1), layer('Off', 62, -7), layer('L', 70, 4)]
    const hidden = [
      [8, 'f'],
      [8, 'OFF'],
      [60, 1],
      [67, 1]
    ].map((groups) => circle(70, 30, 9, ...groups))
    expectParts(read([plate(8, 'L'), ...hidden], { tables }), PLATE)
  })

  test('dashed lines are bends, by their own linetype or their layer, whatever it is called', () => {
    const tables = [[0, 'LTYPE', 2, 'Z1', 49, 5, 49, -2], layer('2', 6, 'z1')]
    const reading = read([plate(), across(8, '2'), line(80, 0, 80, 60, 6, 'CENTERX2')], { tables })
    expect(markKinds(reading)).toEqual(['bend', 'bend'])
    expect(reading.warnings).toEqual([])
  })

  test('centre lines are neither cut nor bends', () => {
    expect(markKinds(read([plate(), line(22, 30, 38, 30, 6, 'CENTER'), line(-9, 20, 109, 20, 6, 'CENTER')]))).toEqual(
      []
    )
  })

  test('in a block, layer 0 and BYBLOCK follow the insert', () => {
    const sections = {
      blocks: [block('B', [circle(0, 0, 2, 8, '0', 6, 'ByBlock')]), block('OWN', [circle(0, 0, 2, 8, 'X')])],
      tables: [layer('F', 70, 1)]
    }
    const inserts = [insert('B', 50, 9, 8, 'ETCH'), insert('B', 60, 9, 6, 'DASHED'), insert('OWN', 70, 9, 8, 'F')]
    const reading = read([plate(), ...inserts], sections)
    expectParts(reading, PLATE)
    expect(markKinds(reading)).toEqual(['mark'])
    expect(warningsOf(reading)).toMatch(/dashed contour/)
  })

  test('a profile overrides the guess, in any case', () => {
    const entities = [plate(), circle(70, 30, 10, 8, 'Text'), circle(10, 10, 2, 8, 'A')]
    expect(warningsOf(read(entities))).toMatch(/Not cut.*"Text"/)
    expectParts(read(entities, {}, { layers: { TEXT: 'cut', a: 'ignore' } }), [100, 60, 6000 - 125 * PI, 2])
  })

  test('the only outline is cut whatever its layer is called', () => {
    expectParts(read([ring(corners(0, 0, 100, 60), 8, 'Frame'), circle(30, 30, 5, 8, 'Holes')]), PLATE)
  })

  test('holes inside an outline that is not cut do not pass in silence', () => {
    expect(warningsOf(read([ring(corners(0, 0, 100, 60), 6, 'DASHED'), circle(30, 30, 5)]))).toMatch(/really a hole/)
  })
})

describe('marks', () => {
  test('move with their part, and are clipped to it', () => {
    const { drawing } = read([
      ring(corners(500, 200, 100, 60)),
      line(560, 150, 560, 300, 8, 'BEND'),
      text(510, 210, '%%c5'),
      text(0, 0, 'elsewhere')
    ]).parts[0]
    expect(drawing.marks).toEqual([
      {
        kind: 'bend',
        closed: false,
        vertices: [
          { x: 60, y: 0 },
          { x: 60, y: 60 }
        ]
      },
      { kind: 'text', text: 'Ø5', x: 10, y: 10, height: 3, rotation: 0 }
    ])
  })

  test('MTEXT loses its formatting and is divided into lines', () => {
    const note = [
      0,
      'MTEXT',
      10,
      50,
      20,
      50,
      40,
      3,
      71,
      1,
      3,
      '{\\fArial|b1;UP} ',
      1,
      '90%%d\\PR\\S1/2;',
      101,
      'Embedded Object',
      10,
      0
    ]
    expect(read([plate(), note]).parts[0].drawing.marks).toMatchObject([
      { text: 'UP 90°', x: 50, y: 47 },
      { text: 'R1/2', y: 42 }
    ])
  })
})

describe('drawing frames', () => {
  const frame = corners(-100, -100, 400, 277)
  const title = [path(pairs(150, -100, 150, -60, 300, -60)), line(150, -80, 300, -80), text(160, -75, 'Bracket')]

  test.each([
    ['loose lines', [ring(frame), ...title]],
    ['two borders', [polyline(frame), polyline(corners(-110, -110, 420, 297)), ...title]],
    ['rectangles', [polyline(frame), polyline(corners(150, -100, 150, 40)), text(160, -75, 'Bracket')]]
  ])('one with a title block is left out: %s', (_, entities) => {
    const reading = read([plate(), ...entities])
    expectParts(reading, PLATE)
    expect(warningsOf(reading)).toMatch(/title block/)
  })

  test('one without is kept, with a warning', () => {
    expect(warningsOf(read([plate(), polyline(frame)]))).toMatch(/size of a drawing frame/)
  })

  test('a lettered plate with solid bend lines is no frame', () => {
    expectParts(read([plate(), line(80, 0, 80, 60), line(0, 15, 100, 15), text(85, 5, 'UP')]), PLATE)
  })
})
