import './design/base.css'
import { createRoot } from 'react-dom/client'
import { StepKindsContext } from './features/steps/kinds.ts'
import { reportFailure } from './host/request.ts'
import { App } from './shell/app.tsx'
import { listenForPastes } from './features/source/paste.ts'
import { listenForCommands } from './shell/listen.ts'
import { restorePanel } from './shell/panels.tsx'
import { rehearse } from './shell/rehearsal.tsx'
import { STEP_KINDS } from './shell/step-kinds.ts'
import { activeTab, connect } from './state/app.ts'
import { followTheme } from './state/theme.ts'

// An action whose request fails needs no handler of its own to say so.
window.addEventListener('unhandledrejection', (event) => reportFailure(event.reason, event))
followTheme()
listenForCommands()
listenForPastes()
void connect().finally(() => {
  restorePanel()
  createRoot(document.getElementById('root')!).render(
    <StepKindsContext value={STEP_KINDS}>
      <App />
    </StepKindsContext>,
  )
  requestIdleCallback(() => activeTab() || void rehearse())
})
