import { createPinia } from 'pinia'
import { createApp } from 'vue'
import './theme/index.css'
import { InputError, messageOf } from '../model/input-error'
import { host } from './host'
import AppShell from './shell/AppShell.vue'
import { useFiles } from './stores/files'
import { useMessages } from './stores/messages'

/** Whatever fails, the planner hears of it. Only a fault of our own also goes to the console and the log. */
function report(error: unknown): void {
  // Every call fails once the host has gone, and the window says so already.
  if (useFiles().hostLost) return
  const text = messageOf(error)
  if (!(error instanceof InputError)) {
    console.error(error)
    host.logFault({ text: (error instanceof Error && error.stack) || text }).catch(() => undefined)
  }
  useMessages().tell(error instanceof InputError ? text : `Something went wrong: ${text}`, 'danger')
}

const app = createApp(AppShell).use(createPinia())
app.config.errorHandler = report
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  report(event.reason)
})
app.mount('#app')
