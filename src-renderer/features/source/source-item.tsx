import { Eye, FileSpreadsheet, Server, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, IconButton } from '../../design/button.tsx'
import { isInTrino } from '../../format/extent.ts'
import { countOf } from '../../format/quantity.ts'
import type { TabState } from '../../host/protocol.ts'
import { changeDocument, useDocument, viewAsOf } from '../../state/document.ts'
import { describeDetected } from './detected.ts'
import { showReadOptions } from './read-dialog.tsx'

const MAX_OFFERS = 2

/** The first entry of the steps list: the file, and how it was read. */
export function SourceItem({ tab }: { readonly tab: TabState }): ReactNode {
  const { overrides, steps, upTo } = useDocument(tab.id)
  const inTrino = isInTrino(tab)
  const description = tab.sample
    ? 'Generated sample data'
    : inTrino
      ? `Trino at ${tab.path.split('/')[2]}`
      : tab.detected && describeDetected(tab.detected)
  return (
    <li
      className="step"
      data-state={tab.status === 'failed' && !tab.error?.needs ? 'failed' : undefined}
      aria-current={upTo === 0 ? 'step' : undefined}
    >
      <button
        type="button"
        className="step-main"
        title={inTrino ? tab.path : `${tab.path}\nClick for the reading options`}
        onClick={() =>
          inTrino ? viewAsOf(tab.id, steps.length > 0 ? 0 : undefined) : showReadOptions(tab.id)
        }
      >
        <span className="step-icon">{inTrino ? <Server /> : <FileSpreadsheet />}</span>
        <span className="step-title truncate">
          Read {tab.files && 'from '}
          {tab.path.split(/[\\/]/).at(-1)}
        </span>
        {steps.length > 0 && <span className="step-outcome" />}
        <span className="step-description">{description}</span>
      </button>
      {tab.copiedFrom && (
        <p className="step-note step-remark">
          A copy of the steps of {tab.copiedFrom}. It no longer follows that tab.
        </p>
      )}
      {tab.warnings.length > 0 && !inTrino && (
        <Button
          variant="link"
          className="step-note step-warnings"
          icon={TriangleAlert}
          onClick={() => showReadOptions(tab.id)}
        >
          Check {countOf(tab.warnings.length, 'warning')}
        </Button>
      )}
      {tab.warnings
        .filter((warning) => warning.overrides)
        .slice(0, MAX_OFFERS)
        .map(({ message, action = 'Read it so', overrides: likelier }) => (
          <p key={message} className="step-note step-remark">
            {message}{' '}
            <Button
              variant="link"
              onClick={() => changeDocument(tab.id, { overrides: { ...overrides, ...likelier } })}
            >
              {action}
            </Button>
          </p>
        ))}
      {steps.length > 0 && (
        <div className="step-actions">
          <IconButton
            small
            icon={Eye}
            label="View the file before any step"
            onClick={() => viewAsOf(tab.id, 0)}
          />
        </div>
      )}
    </li>
  )
}
