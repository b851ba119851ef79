import { protocol, type Session } from 'electron'
import { windowFile } from '../window-files'

const SCHEME = 'nestwright'

/** A scheme of our own, because a page from file:// may read other files. */
export const PAGE = `${SCHEME}://window/`

/** Must be called before the application is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

/** The session serves the built window, and can load nothing else. */
export function confine(session: Session): void {
  session.protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE) ? await windowFile(url.slice(PAGE.length)) : undefined
    return new Response(file?.body, { status: file ? 200 : 404, headers: file?.headers })
  })
  session.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: ![PAGE, `blob:${PAGE}`, 'data:'].some((start) => url.startsWith(start)) })
  })
  const granted = (permission: string): boolean => permission === 'clipboard-sanitized-write'
  session.setPermissionRequestHandler((_contents, permission, decide) => decide(granted(permission)))
  session.setPermissionCheckHandler((_contents, permission) => granted(permission))
  // The spelling checker would download its dictionaries.
  session.setSpellCheckerLanguages([])
  session.setSpellCheckerEnabled(false)
}
