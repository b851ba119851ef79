import type { Bridge } from '../../main/api/messages'

/** Opens a line to the host, and gives the function that sends on it. */
export type OpenLine = (onText: (text: string) => void, onClose: () => void) => (text: string) => void

/** Electron's IPC where the preload script has offered it, else a socket to where the page came from. */
export const openLine: OpenLine = (onText, onClose) => {
  const { nestwright: bridge } = window as { nestwright?: Bridge }
  if (bridge) {
    bridge.listen(onText)
    return (text) => bridge.send(text)
  }
  const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'))
  const open = new Promise((resolve) => socket.addEventListener('open', resolve))
  socket.addEventListener('message', (event: MessageEvent<string>) => onText(event.data))
  socket.addEventListener('close', onClose)
  return (text) => void open.then(() => socket.send(text))
}
