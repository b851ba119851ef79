import { printReport, punchInstances, runPass } from '../punch-instances'
import type { Suite } from '../suite'

export const suite: Suite = {
  description: 'beam on the punch instances, beside the plans that the suite "punch" kept',
  run: (options) => {
    runPass(punchInstances(options), 'beam', options)
    printReport(options)
  }
}
