import { type Command, InvalidArgumentError, Option } from 'commander'
import { colourNamed } from '../formats/dxf/colour-names'
import { type Choices, choicesOf, type Topic, TOPICS } from '../formats/dxf/doubts'
import {
  type ChosenContour,
  type LayerRole,
  DEFAULT_CURVE_TOLERANCE,
  DEFAULT_JOIN_TOLERANCE,
  LAYER_ROLES,
  type LayerProfile
} from '../formats/dxf/reading'
import { UNITS } from '../model/units'
import { DEFAULT_K_FACTOR } from '../formats/step/k-factor'
import { positiveNumber, share } from './arguments'

/** Adds the options whose values make up an `InputOptions`. */
export function addImportOptions(command: Command): Command {
  return command
    .addOption(new Option('--units <unit>', "overrides the files' units").choices(UNITS))
    .option('--join-tolerance <mm>', `the widest gap to close (default: ${DEFAULT_JOIN_TOLERANCE})`, positiveNumber)
    .option(
      '--curve-tolerance <mm>',
      `how far arcs may stray from a spline or an ellipse (default: ${DEFAULT_CURVE_TOLERANCE})`,
      positiveNumber
    )
    .option(
      '--k-factor <k>',
      `where the neutral layer of a STEP model's bends lies, from 0 inside to 1 outside (default: ${DEFAULT_K_FACTOR})`,
      share
    )
    .option('--layers <name=role,...>', `makes DXF layers one of ${LAYER_ROLES.join(', ')}; may repeat`, layerRoles)
    .option('--colours <colour=role,...>', 'does the same for the colours on the cut layers; may repeat', colourRoles)
    .option('--contours <x,y=role>', 'does the same for the contour through a point; may repeat', chosenContours)
    .option(
      '--read-as <topic=choice,...>',
      `settles what a drawing leaves in doubt: ${TOPICS.map(formOf).join(', ')}`,
      choices
    )
    .option('--from-names', "takes quantity, material and thickness from the drawings' file names")
}

/** DXF allows neither a comma nor an equals sign in the name of a layer. */
function pairsIn(text: string): [string, string][] {
  return text.split(',').map((entry) => {
    const [name, value = ''] = entry.split('=').map((each) => each.trim())
    return [name, value.toLowerCase()]
  })
}

function roleNamed(word: string, form: string): LayerRole {
  const role = LAYER_ROLES.find((candidate) => candidate === word.trim().toLowerCase())
  if (!role) throw new InvalidArgumentError(`Give ${form}=ROLE, with one of ${LAYER_ROLES.join(', ')}.`)
  return role
}

function layerRoles(text: string, earlier: LayerProfile = {}): LayerProfile {
  return { ...earlier, ...Object.fromEntries(pairsIn(text).map(([name, word]) => [name, roleNamed(word, 'NAME')])) }
}

function colourRoles(text: string, earlier: LayerProfile = {}): LayerProfile {
  const entries = pairsIn(text).map(([name, word]) => {
    const colour = colourNamed(name)
    if (!colour)
      throw new InvalidArgumentError('Give a colour as a name such as red, an index from 1 to 255, or #rrggbb.')
    return [colour, roleNamed(word, 'COLOUR')] as const
  })
  return { ...earlier, ...Object.fromEntries(entries) }
}

function chosenContours(text: string, earlier: readonly ChosenContour[] = []): ChosenContour[] {
  const [place, word = ''] = text.split('=')
  const numbers = place.split(',').map((each) => (each.trim() === '' ? NaN : Number(each)))
  if (numbers.length !== 2 || !numbers.every(Number.isFinite)) {
    throw new InvalidArgumentError('Give a point on the contour in mm, and its role, as in 25,20=mark.')
  }
  return [...earlier, { x: numbers[0], y: numbers[1], role: roleNamed(word, 'X,Y') }]
}

function choices(text: string, earlier: Choices = {}): Choices {
  const entries = pairsIn(text).map(([name, word]) => {
    const topic = TOPICS.find((candidate) => candidate === name.toLowerCase())
    const choice = topic && choicesOf(topic).find((candidate) => candidate === word)
    if (!topic || !choice)
      throw new InvalidArgumentError(`Choose from ${(topic ? [topic] : TOPICS).map(formOf).join(', ')}.`)
    return [topic, choice] as const
  })
  return { ...earlier, ...Object.fromEntries(entries) }
}

function formOf(topic: Topic): string {
  return `${topic}=${choicesOf(topic).join('|')}`
}
