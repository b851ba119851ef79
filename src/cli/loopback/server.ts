import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { type WebSocket, WebSocketServer } from 'ws'
import { MAX_MESSAGE_BYTES } from '../../main/api/limits'
import type { Host } from '../../main/host'
import { windowFile } from '../../main/window-files'
import { InputError, messageOf } from '../../model/input-error'
import { Guard, LOOPBACK } from './guard'

const POLICY_VIOLATION = 1008

export interface Loopback {
  readonly guard: Guard
  close(): void
}

/** Serves the window and its socket. `onWindows` hears how many windows there are whenever that changes. */
export async function serve(host: Host, port: number, onWindows: (count: number) => void): Promise<Loopback> {
  const server = createServer()
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (error) {
    const reason = messageOf(error).includes('EADDRINUSE') ? 'another program is using it' : messageOf(error)
    throw new InputError(undefined, `port ${port}`, reason)
  }
  const guard = new Guard((server.address() as AddressInfo).port)
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  server.on('request', (request, response) => void respond(guard, request, response))
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    if (!guard.admitsSocket(request)) return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n')
    sockets.handleUpgrade(request, stream, head, (socket) => {
      attach(host, socket)
      socket.on('close', () => onWindows(sockets.clients.size))
      onWindows(sockets.clients.size)
    })
  })
  const close = (): void => {
    for (const socket of sockets.clients) socket.terminate()
    server.close().closeAllConnections()
  }
  return { guard, close }
}

async function respond(guard: Guard, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (guard.redeemsTicket(request)) return void response.writeHead(303, { Location: guard.address }).end()
  const name = guard.admit(request)
  if (name === undefined) {
    response.writeHead(403, { 'Content-Type': 'text/plain' })
    return void response.end('Open the whole address that "nestwright open" printed.\n')
  }
  const file = await windowFile(name)
  response.writeHead(file ? 200 : 404, file?.headers).end(file?.body)
}

function attach(host: Host, socket: WebSocket): void {
  const connection = host.connect((message) => socket.send(JSON.stringify(message)))
  socket.on('message', (data) => {
    if (!connection.receive(data)) socket.close(POLICY_VIOLATION)
  })
  socket.on('error', () => socket.terminate())
  socket.on('close', () => connection.close())
}
