import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from '../support/cli'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'
import { connect, startHost } from '../support/host'
import { planOf } from '../library/support'

/** A real host with one window's API. `choose` is how the planner answers the file dialogs from then on. */
export async function hostAndApi(options = {}) {
  const host = await startHost(options)
  const { api, client, socket } = await connect(host.address)
  const choose = (answer: { folder?: string; name?: string } | null) => {
    client.onPick = ({ folder, name }) =>
      void api.answerPick(answer && { folder: folder!, name, replace: true, ...answer }).catch(() => undefined)
  }
  choose({})
  return { ...host, api, client, socket, choose }
}

export function plannedJob(name = 'Frames', stock = sheet(2000, 1000)) {
  const job = laserJob([plate('p', 495, 900)], [stock], { name, spacing: 5 })
  return { job, plan: planOf(layout([at('p', 0, 0)], { stock: stock.id })) }
}

/** Options for a Node in which `arm(mishap)` makes something go wrong. See mishap.cjs. */
export function mishaps() {
  const file = join(scratchFolder(), 'mishap')
  return {
    node: [process.execPath, '--max-old-space-size=128', '--require', join(import.meta.dirname, 'mishap.cjs')],
    env: { NESTWRIGHT_MISHAP: file },
    arm: (mishap: string) => writeFileSync(file, mishap)
  }
}

export const WITHOUT_SQLITE = [process.execPath, '--require', join(import.meta.dirname, 'without-sqlite.cjs')]

export function blanksJob() {
  const parts = [317, 411, 523, 289].map((width) => plate(`p${width}`, width, 900 - width, { quantity: 7 }))
  return punchJob(parts, [sheet(2000, 1000)], { name: 'Blanks' })
}
