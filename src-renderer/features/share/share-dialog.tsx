import { Copy } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Button } from '../../design/button.tsx'
import { Dialog } from '../../design/dialog.tsx'
import { Segmented, choicesOf } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { Progress } from '../../design/progress.tsx'
import { showToast } from '../../design/toast.tsx'
import { countOf, formatBytes } from '../../format/quantity.ts'
import type { Failure, RequestResult, ViewInfo } from '../../host/protocol.ts'
import { failureOf, request } from '../../host/request.ts'
import { closeDialog } from '../../state/screen.ts'
import './share.css'

type SharedTable = RequestResult<'shareView'>
type Language = keyof SharedTable['lines']

const LANGUAGES: Readonly<Record<Language, string>> = { python: 'Python', r: 'R', node: 'Node' }
const PACKAGES: Readonly<Record<Language, string>> = {
  python: 'pyarrow',
  r: 'arrow',
  node: 'apache-arrow',
}

interface ShareDialogProps {
  readonly view: ViewInfo
  readonly columns: readonly number[]
}

/** Shares the view as soon as it opens. Closing it before that is done cancels. */
export function ShareDialog({ view, columns }: ShareDialogProps): ReactNode {
  const [shared, setShared] = useState<SharedTable>()
  const [fraction, setFraction] = useState(0)
  const [error, setError] = useState<Failure>()
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    request('shareView', { viewId: view.id, columns }, { signal, onProgress: setFraction }).then(
      setShared,
      (reason) => {
        const failure = failureOf(reason)
        if (failure) setError(failure)
        else if (!signal.aborted) closeDialog()
      },
    )
    return () => controller.abort()
  }, [view.id, columns])
  const hidden = view.columns.length - columns.length
  return (
    <Dialog title="Share table" onClose={closeDialog}>
      {error && <Notice tone="error">{error.message}</Notice>}
      {!shared && !error && (
        <div className="stack tight">
          <span className="muted figures">Copying {countOf(view.rowCount, 'row')}…</span>
          <Progress label="Sharing" fraction={fraction} />
        </div>
      )}
      {shared && (
        <Instructions shared={shared} tabId={view.tabId}>
          {hidden > 0 && (
            <Notice tone="info">This leaves out {countOf(hidden, 'hidden column')}.</Notice>
          )}
          {view.steps.some((report) => report.error) && (
            <Notice tone="warning">
              A step has not run, so this is the table from before that step.
            </Notice>
          )}
        </Instructions>
      )}
    </Dialog>
  )
}

const takeFocus = (button: HTMLButtonElement | null): void => button?.focus()

interface InstructionsProps {
  readonly shared: SharedTable
  readonly tabId: string
  readonly children: ReactNode
}

function Instructions({ shared, tabId, children }: InstructionsProps): ReactNode {
  const [language, setLanguage] = useState<Language>('python')
  const line = shared.lines[language]
  const copy = async (): Promise<void> => {
    await window.octopus.writeClipboard(line)
    showToast('done', `Copied the line of ${LANGUAGES[language]}.`)
  }
  const stop = async (): Promise<void> => {
    await request('stopSharing', { tabId })
    closeDialog()
  }
  return (
    <>
      <p className="figures">
        <strong>
          {countOf(shared.rows, 'row')}, {countOf(shared.columns, 'column')}
        </strong>{' '}
        ({formatBytes(shared.bytes)}) can now be opened by your own programs on this computer.
      </p>
      <div className="stack tight">
        <div className="row">
          <Segmented
            label="Language"
            value={language}
            choices={choicesOf(LANGUAGES)}
            onChange={setLanguage}
          />
          <span className="grow muted share-package">
            Needs the <span className="code">{PACKAGES[language]}</span> package
          </span>
        </div>
        <textarea
          className="input code share-line"
          readOnly
          rows={3}
          aria-label="Line that opens the table"
          value={line}
          onFocus={(event) => event.target.select()}
        />
        <p className="field-hint">
          It is a copy, kept until you close this tab. Share again after a change, and the same line
          reads the new table.
        </p>
      </div>
      {children}
      <div className="row share-actions">
        <Button onClick={stop}>Stop sharing</Button>
        <span className="grow" />
        <Button onClick={closeDialog}>Done</Button>
        <Button variant="primary" icon={Copy} onClick={copy} ref={takeFocus}>
          Copy line
        </Button>
      </div>
    </>
  )
}
