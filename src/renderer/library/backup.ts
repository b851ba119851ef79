import { host } from '../host'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import { useSettings } from '../stores/settings'

export async function backUpLibrary(): Promise<void> {
  const backup = await host.backUpLibrary()
  if (backup) useMessages().tell(`The library is backed up to ${backup.path}`)
}

export async function restoreLibrary(): Promise<void> {
  const messages = useMessages()
  const text = 'The backup replaces every part, sheet, machine and kit. A copy of the present library is kept.'
  if (!(await messages.ask({ title: 'Restore the library?', text, answers: ['Choose a backup'] }))) return
  const restored = await host.restoreLibrary()
  if (!restored) return
  await Promise.all([useLibrary().startAfresh(), useSettings().load()])
  messages.tell(`The library is restored. The one it replaced is kept as ${restored.keptAs}`, 'info')
}
