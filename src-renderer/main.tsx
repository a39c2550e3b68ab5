import './design/base.css'
import { createRoot } from 'react-dom/client'
import { listenForCommands } from './shell/listen.ts'
import { reportFailure } from './host/request.ts'
import { App } from './shell/app.tsx'
import { rehearse } from './shell/rehearsal.tsx'
import { activeTab, connect } from './state/app.ts'
import { followTheme } from './state/theme.ts'

// An action whose request fails needs no handler of its own to say so.
window.addEventListener('unhandledrejection', (event) => reportFailure(event.reason, event))
followTheme()
listenForCommands()
void connect().finally(() => {
  createRoot(document.getElementById('root')!).render(<App />)
  requestIdleCallback(() => activeTab() || void rehearse())
})
