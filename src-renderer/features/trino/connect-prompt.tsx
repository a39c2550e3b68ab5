import { KeyRound, Server } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import type { Failure, TabState } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { SecretField, useSecret } from './secret-field.tsx'
import './trino.css'

interface ConnectPromptProps {
  readonly tab: TabState
  readonly error: Failure
}

/** In place of a table whose server is new to the user, or wants a password. */
export function ConnectPrompt({ tab, error }: ConnectPromptProps): ReactNode {
  const { input, take } = useSecret()
  const signsIn = error.needs === 'secret'
  return (
    <form
      className="table-message read-failure"
      aria-label="Connect"
      data-cancelled
      onSubmit={(event) => {
        event.preventDefault()
        void request('connectTab', { tabId: tab.id, secret: take() })
      }}
    >
      {signsIn ? <KeyRound /> : <Server />}
      <div className="stack tight" role="status">
        <h2>{signsIn ? `Sign in to open ${tab.name}` : 'Connect to this server?'}</h2>
        <p>{error.message}</p>
        <p className="muted">{tab.path}</p>
      </div>
      {signsIn && <SecretField input={input} />}
      <div className="row">
        <Button variant="primary" type="submit">
          {signsIn ? 'Sign in' : 'Connect'}
        </Button>
        <Button onClick={() => request('closeTab', { tabId: tab.id })}>Close tab</Button>
      </div>
    </form>
  )
}
