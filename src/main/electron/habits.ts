/** What a browser does of itself, and an Electron window only when told. */
import { type BrowserWindow, type Input, Menu, type MenuItemConstructorOptions, type WebContents } from 'electron'

const ZOOM_FACTORS = [0.67, 0.75, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2]
/** Chromium keeps a zoom as a logarithm, so a factor does not come back exactly. */
const ZOOM_TOLERANCE = 0.005

export function offerContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return
    const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy }
    const editing: MenuItemConstructorOptions[] = [
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { type: 'separator' },
      { role: 'selectAll', enabled: editFlags.canSelectAll }
    ]
    Menu.buildFromTemplate(isEditable ? editing : [copy]).popup({ window })
  })
}

export function offerZoomKeys(contents: WebContents): void {
  contents.on('before-input-event', (event, input) => {
    const factor = isShortcut(input) ? zoomAfter(input, contents.getZoomFactor()) : undefined
    if (factor === undefined) return
    event.preventDefault()
    contents.setZoomFactor(factor)
  })
}

/** Windows reports AltGr, which types characters, as Ctrl with Alt. */
function isShortcut({ type, control, meta, alt }: Input): boolean {
  return type === 'keyDown' && (process.platform === 'darwin' ? meta : control) && !alt
}

function zoomAfter({ key, code }: Input, now: number): number | undefined {
  if (key === '+' || key === '=') return ZOOM_FACTORS.find((factor) => factor > now + ZOOM_TOLERANCE) ?? now
  if (key === '-') return ZOOM_FACTORS.findLast((factor) => factor < now - ZOOM_TOLERANCE) ?? now
  return key === '0' || code === 'Digit0' ? 1 : undefined
}
