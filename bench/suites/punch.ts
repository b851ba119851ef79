import { printReport, punchInstances, runPass } from '../punch-instances'
import type { Suite } from '../suite'

export const suite: Suite = {
  description: 'the punch instances at 4 s, beside the reference and any kept plans of beam and lexicographic',
  run: (options) => {
    runPass(punchInstances(options), options.method ?? 'auto', options)
    printReport(options, options.method)
  }
}
