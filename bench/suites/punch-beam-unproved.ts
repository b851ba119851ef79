import { keptSummary, printReport, punchInstances, runPass } from '../punch-instances'
import type { Suite } from '../suite'

export const suite: Suite = {
  description: 'beam only where it could win: on the instances that the suite "punch" did not prove optimal',
  run: (options) => {
    runPass(
      punchInstances(options).filter((instance) => keptSummary(instance, 'auto', options)?.status === 'feasible'),
      'beam',
      options
    )
    printReport(options)
  }
}
