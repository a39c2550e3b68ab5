import { type ReactNode, useState } from 'react'
import { Dialog } from '../../design/dialog.tsx'
import { Segmented, choicesOf } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { showToast } from '../../design/toast.tsx'
import { isInTrino } from '../../format/extent.ts'
import { useRequest } from '../../host/use-request.ts'
import { isBusy, useApp } from '../../state/app.ts'
import { closeDialog } from '../../state/screen.ts'
import './script-dialog.css'

const LANGUAGES = { sql: 'DuckDB SQL', trino: 'Trino SQL', program: 'Node program' }
const HOW_TO_RUN = {
  sql: 'One query that reads the file and gives the table on screen.',
  trino: 'One query that gives the table on screen.',
  program: 'Save it as a .mjs file and run it with Node, where octopus-explorer is installed.',
}

interface ScriptDialogProps {
  readonly tabId: string
  readonly initial: keyof typeof LANGUAGES
}

/** Shows the steps in another language, with what does not carry over, before they are copied. */
export function ScriptDialog({ tabId, initial }: ScriptDialogProps): ReactNode {
  const [language, setLanguage] = useState(initial)
  const tab = useApp(({ tabs }) => tabs.find(({ id }) => id === tabId))
  const viewId = tab && !isBusy(tab) ? tab.view?.id : undefined
  const { value, error, pending } = useRequest(
    'copySteps',
    viewId ? { viewId, language } : undefined,
  )
  const script = pending ? undefined : value
  const copy = async (): Promise<void> => {
    await window.octopus.writeClipboard(script!.text)
    closeDialog()
    showToast('done', `Copied the steps as ${language === 'program' ? 'a program' : 'SQL'}.`)
  }
  return (
    <Dialog
      title="Copy steps"
      size="large"
      action={{ label: 'Copy', disabled: !script, run: () => void copy() }}
      note={HOW_TO_RUN[language]}
      onClose={closeDialog}
    >
      <div className="script stack tight">
        <Segmented
          label="Language"
          value={language}
          choices={choicesOf(tab && isInTrino(tab) ? { trino: LANGUAGES.trino } : LANGUAGES)}
          onChange={setLanguage}
        />
        {error && <Notice tone="error">{error.message}</Notice>}
        {script?.notes.map((note) => (
          <Notice key={note} tone="warning">
            {note}
          </Notice>
        ))}
        <pre className="script-text code grow" role="region" aria-label="Code" tabIndex={0}>
          {script?.text.split(/^((?:--|\/\/) .*)$/m).map((part, place) => (
            <span key={place} className={place % 2 === 1 ? 'script-comment' : undefined}>
              {part}
            </span>
          ))}
        </pre>
      </div>
    </Dialog>
  )
}
