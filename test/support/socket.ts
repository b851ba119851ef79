import { once } from 'node:events'
import { WebSocket } from 'ws'
import { Client } from '../../src/renderer/host/client'

/** The API over a socket of its own, as a second window would have it. */
export async function connect(address: string) {
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket`, { origin: new URL(address).origin })
  await once(socket, 'open')
  const client = new Client((onText, onClose) => {
    socket.on('message', (data) => onText(String(data)))
    socket.on('close', onClose).on('error', onClose)
    return (text) => socket.send(text)
  })
  return { api: client.api, client, socket }
}
