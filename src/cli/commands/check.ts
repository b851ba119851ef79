import type { Command } from 'commander'
import { readPlanFile } from '../../formats/job-file'
import { decodeText } from '../../formats/text'
import { readBytes } from '../../main/files/disk'
import { loadJob } from '../../main/files/load-job'
import { Catalogue } from '../../model/catalogue'
import { figuresOf } from '../../model/figures'
import { verify } from '../../model/verify'
import { EXIT } from '../exit-status'
import { describePlan, describeUnplaced } from '../plan-text'
import { say } from '../terminal'

export function addCommand(program: Command): void {
  program
    .command('check')
    .description('verify a plan against its job')
    .argument('<job>', 'a saved job, such as the job.json that nest writes, or a benchmark instance')
    .argument('<plan>', 'a plan.json')
    .action(check)
}

async function check(jobPath: string, planPath: string): Promise<void> {
  const { job, warnings } = await loadJob([jobPath])
  warnings.forEach(say)
  const plan = readPlanFile(decodeText(await readBytes(planPath)), planPath, say)
  const faults = verify(job, plan)
  if (faults.length > 0) {
    for (const fault of faults) say(`${planPath}: ${fault.message}`)
    process.exitCode = EXIT.refused
    return
  }
  // The figures are worked out afresh, and a claim of optimality is not something that verifying can confirm.
  const summary = { status: 'feasible' as const, ...figuresOf(new Catalogue(job), plan.sheets) }
  say(`${planPath}: valid; ${describePlan(job, { ...plan, summary })}`)
  describeUnplaced(job, plan).forEach(say)
  if (plan.unplaced.length > 0) process.exitCode = EXIT.partsUnplaced
}
