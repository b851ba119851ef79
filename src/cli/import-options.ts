import { type Command, InvalidArgumentError, Option } from 'commander'
import { DEFAULT_CURVE_TOLERANCE, DEFAULT_JOIN_TOLERANCE, LAYER_ROLES, type LayerProfile } from '../formats/dxf/reading'
import { UNITS } from '../formats/length-units'
import { DEFAULT_K_FACTOR } from '../formats/step/k-factor'
import { positiveNumber, share } from './arguments'

/** Adds the options whose values make up a `DxfOptions`. */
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
}

/** DXF allows neither a comma nor an equals sign in the name of a layer. */
function layerRoles(text: string, earlier: LayerProfile = {}): LayerProfile {
  const entries = text.split(',').map((entry) => {
    const [name, word = ''] = entry.split('=').map((each) => each.trim())
    const role = LAYER_ROLES.find((candidate) => candidate === word.toLowerCase())
    if (!role) throw new InvalidArgumentError(`Give NAME=ROLE, with one of ${LAYER_ROLES.join(', ')}.`)
    return [name, role] as const
  })
  return { ...earlier, ...Object.fromEntries(entries) }
}
