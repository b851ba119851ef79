import { printReport, punchInstances, runPass } from '../punch-instances'
import type { Suite } from '../suite'

export const suite: Suite = {
  description: 'lexicographic on the punch instances of 5 items, beside the plans that the suite "punch" kept',
  run: (options) => {
    runPass(
      punchInstances(options).filter(({ items }) => items === 5),
      'lexicographic',
      options
    )
    printReport(options)
  }
}
