import { at, laserJob, layout, plate, sheet } from '../support/jobs'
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
