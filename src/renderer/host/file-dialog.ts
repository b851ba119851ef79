import { createApp } from 'vue'
import type { HostApi } from '../../main/api'
import type { PickRequest } from '../../main/api/messages'
import FileDialog from './FileDialog.vue'

/** A browser has no dialog that tells a path, so the page shows the host's folders itself. */
export function showFileDialog(host: HostApi, request: PickRequest): void {
  const mount = document.body.appendChild(document.createElement('div'))
  const onClosed = (): void => {
    app.unmount()
    mount.remove()
  }
  const app = createApp(FileDialog, { host, request, onClosed })
  app.mount(mount)
}
