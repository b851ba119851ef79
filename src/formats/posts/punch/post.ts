import { sheetMaterial } from '../../../cam/cutting-table'
import type { PunchPlayback, PunchProgram, StationUse } from '../../../cam/punch/program'
import type { Point } from '../../../geometry/point'
import { materialLabel } from '../../../model/batches'
import type { Catalogue } from '../../../model/catalogue'
import type { Layout } from '../../../model/plan'
import { pressOf, type PressTemplateField, type PunchPost } from '../../../model/press'
import { stockLabel } from '../../../model/stock'
import { Motion } from '../motion'
import { commentText, operatorNotes, programNumber } from '../notes'
import { PUNCH_DIALECTS } from './dialects'

const ANGLE_DECIMALS = 3

/** For the layout with index `sheet`, in the units of the machine's profile. */
export function postHits(
  catalogue: Catalogue,
  layout: Layout,
  sheet: number,
  program: PunchProgram,
  post: PunchPost
): PunchPlayback {
  const { job } = catalogue
  const { units } = job.machine.cutting
  const dialect = PUNCH_DIALECTS[post]
  const { header = dialect.header, footer = dialect.footer, home } = pressOf(job.machine)
  const motion = new Motion(units, true)
  const position = ({ x, y }: Point): string => `X${motion.length(x)}Y${motion.length(y)}`
  const stock = stockLabel(catalogue.stock(layout.stock), units)
  const fields: Record<PressTemplateField, string | undefined> = {
    program: programNumber(sheet + 1),
    name: commentText(`Sheet ${sheet + 1} ${job.name}`, true),
    sheet: commentText(
      `In ${units === 'in' ? 'inches' : 'mm'} ${stock} ${materialLabel(sheetMaterial(catalogue, layout), units)}`,
      true
    ),
    tools: program.stations.map((use) => comment(toolNote(use))).join('\n'),
    home: home && position(home)
  }
  const gcode = [...filled(header, fields), ...operatorNotes(catalogue, layout).map(comment)]
  let station: number | undefined
  let turned: string | undefined
  const lineOfHit = program.hits.map((hit) => {
    const changes = hit.tool.station !== station
    const angle = hit.tool.autoIndex ? `C${motion.number(hit.angle, ANGLE_DECIMALS)}` : ''
    const tool = changes ? `T${hit.tool.station}` : ''
    if (changes && !dialect.toolOnHit) gcode.push(tool)
    gcode.push(position(hit) + (dialect.toolOnHit ? tool : '') + (changes || angle !== turned ? angle : ''))
    station = hit.tool.station
    turned = angle
    return gcode.length - 1
  })
  gcode.push(...filled(footer, fields))
  const homeless = !home && header.includes('{home}')
  const warnings = homeless ? ["The press's home position is not set, so the program has no G92 line."] : []
  return { ...program, gcode, lineOfHit, warnings: [...program.warnings, ...warnings] }
}

function comment(text: string): string {
  return `(${commentText(text, true)})`
}

function toolNote({ tool, hits }: StationUse): string {
  return `T${tool.station} ${tool.name || tool.id} - ${hits} hits`
}

/** A line is left out if one of its fields is not known. */
function filled(template: string, fields: Record<PressTemplateField, string | undefined>): string[] {
  const pattern = /\{(\w+)\}/g
  return template
    .split(/[\r\n]+/)
    .filter((line) =>
      [...line.matchAll(pattern)].every(([, field]) => fields[field as PressTemplateField] !== undefined)
    )
    .flatMap((line) => line.replace(pattern, (_, field: PressTemplateField) => fields[field] ?? '').split('\n'))
    .map((line) => line.trim())
    .filter((line) => line !== '')
}
