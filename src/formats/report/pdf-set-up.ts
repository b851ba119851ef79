import type { PunchProgram } from '../../cam/punch/program'
import type { OutputUnits } from '../../model/cutting-profile'
import { shapeText } from '../../model/tooling/face'
import { formatNumber, lengthText } from '../../model/units'
import { figure, type Table, tableOf, text } from './page-flow'
import { TICK_BOX } from './pdf-figures'

/** By station, as the setter walks round the turret. */
export function setUpTable({ stations }: PunchProgram, units: OutputUnits): Table {
  const rows = stations.toSorted((a, b) => a.tool.station - b.tool.station)
  return tableOf('Turret set-up', rows, [
    [text('', 1.3), () => TICK_BOX],
    [text('Station', 3.4), ({ tool }) => `T${tool.station}`],
    [text('Tool', 8), ({ tool }) => tool.name || shapeText(tool, units)],
    [figure('Angle', 3.2), ({ tool }) => (tool.autoIndex ? 'index' : `${formatNumber(tool.angle ?? 0)}°`)],
    [
      figure(`Die +, ${units}`, 4.6),
      ({ dieClearance }) => (dieClearance === undefined ? '' : lengthText(dieClearance, units))
    ],
    [figure('Hits', 2.8), ({ hits }) => String(hits)]
  ])
}
