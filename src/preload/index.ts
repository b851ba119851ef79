/** All that the page gets from Electron: one line of text messages to the host. */
import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '../main/api/messages'
import { CHANNELS } from '../main/electron/channels'

const bridge: Bridge = {
  send: (text) => ipcRenderer.send(CHANNELS.message, text),
  listen(onText) {
    // The event is not passed on, since it would hand the page `ipcRenderer`.
    ipcRenderer.on(CHANNELS.message, (_event, text: string) => onText(text))
    ipcRenderer.send(CHANNELS.connect)
  }
}

contextBridge.exposeInMainWorld('nestwright', bridge)
