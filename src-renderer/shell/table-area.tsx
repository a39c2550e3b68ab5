import { CircleAlert, CircleStop, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../design/button.tsx'
import { Notice } from '../design/notice.tsx'
import { Progress } from '../design/progress.tsx'
import { CheckNotice } from '../features/check/verdicts.tsx'
import { ComparisonNotice } from '../features/compare/summary.tsx'
import { DrillNotice } from '../features/group-by/drill-notice.tsx'
import { CombineOffer } from '../features/source/combine.tsx'
import { RenamedColumnsNotice } from '../features/steps/renamed-columns.tsx'
import { LargeNotice } from '../features/source/large-notice.tsx'
import { ConnectPrompt } from '../features/trino/connect-prompt.tsx'
import { isInTrino } from '../format/extent.ts'
import { formatCount } from '../format/quantity.ts'
import type { Failure, TabState } from '../host/protocol.ts'
import { isBusy, useProgress } from '../state/app.ts'
import { useDocument, viewAsOf } from '../state/document.ts'
import { useScreen } from '../state/screen.ts'
import { runCommand } from './commands.ts'
import { DataGrid } from './data-grid.tsx'
import { STEP_KINDS } from './step-kinds.ts'

const commandButton = (id: string, label: string): ReactNode => (
  <Button onClick={() => runCommand(id)}>{label}</Button>
)

/** The middle of the window: the table, or why there is none, under any news about it. */
export function TableArea({ tab }: { readonly tab: TabState }): ReactNode {
  const { view, error } = tab
  const { upTo, layout } = useDocument(tab.id)
  const stepsOpen = useScreen((screen) => screen.stepsOpen)
  if (!view && error?.needs) return <ConnectPrompt tab={tab} error={error} />
  if (!view && error) return <ReadFailure tab={tab} error={error} />
  if (!view) return <Reading tab={tab} />
  const failed = view.steps.slice(0, upTo).findIndex((report) => report.error)
  const failure = view.steps[failed]?.error
  const hidden = new Set(layout.columns.hidden)
  return (
    <>
      {view.partial && error && (
        <Notice tone="warning" actions={commandButton('reload', 'Read the whole file')}>
          Reading was cancelled. These are only the first rows of {tab.name}.
        </Notice>
      )}
      <LargeNotice view={view} />
      <CombineOffer tab={tab} />
      {tab.onDisk === 'changed' && tab.status !== 'loading' && (
        <Notice tone="info" actions={commandButton('reload', 'Reload')}>
          {tab.detected?.files ? 'The files have' : `${tab.name} has`} changed on disk. Reloading
          runs your steps on the new content.
        </Notice>
      )}
      {tab.onDisk === 'missing' && (
        <Notice tone="warning">
          {tab.name} is no longer on disk. This is the table as it was read, and you can still
          export it.
        </Notice>
      )}
      {error && error.code !== 'cancelled' && (
        <Notice
          tone="error"
          actions={!isInTrino(tab) && commandButton('read-options', 'Reading options')}
        >
          {error.message} The table below is from the earlier read.
        </Notice>
      )}
      {upTo !== undefined && (
        <Notice
          tone="info"
          actions={<Button onClick={() => viewAsOf(tab.id, undefined)}>Show all steps</Button>}
        >
          {upTo === 0
            ? 'This is the file before any step.'
            : `This is the table as of step ${upTo}.`}{' '}
          New steps go in here.
        </Notice>
      )}
      {failed >= 0 && (
        <Notice tone="warning">
          Step {failed + 1} {failure?.code === 'cancelled' ? 'was cancelled' : 'could not run'}, so
          this is the table from before it.{' '}
          {!stepsOpen && failure?.code !== 'cancelled' && failure?.message}
        </Notice>
      )}
      <RenamedColumnsNotice tab={tab} view={view} />
      <CheckNotice tab={tab} view={view} />
      <ComparisonNotice tab={tab} view={view} />
      <DrillNotice tab={tab} view={view} describeFilter={STEP_KINDS.filter.describe} />
      <div className="busy-line" aria-hidden>
        {isBusy(tab) && <TabProgress tab={tab} />}
      </div>
      <DataGrid tab={tab} view={view} />
      {view.columns.every(({ name }) => hidden.has(name)) ? (
        <p className="table-empty muted">No column is shown.</p>
      ) : (
        view.rowCount === 0 && (
          <p className="table-empty muted">
            {view.sourceRowCount === 0
              ? 'This file has no rows.'
              : 'No row is left after the steps.'}
          </p>
        )
      )}
    </>
  )
}

function TabProgress({ tab }: { readonly tab: TabState }): ReactNode {
  return <Progress label="Working" fraction={useProgress((shares) => shares[tab.id])} />
}

/** Before even the first rows are here. */
function Reading({ tab }: { readonly tab: TabState }): ReactNode {
  return (
    <div className="table-message table-reading stack">
      <p className="muted truncate">Reading {tab.name}…</p>
      <TabProgress tab={tab} />
    </div>
  )
}

function ReadFailure({
  tab,
  error,
}: {
  readonly tab: TabState
  readonly error: Failure
}): ReactNode {
  const cancelled = error.code === 'cancelled'
  const Icon: LucideIcon = cancelled ? CircleStop : CircleAlert
  return (
    <div className="table-message read-failure" data-cancelled={cancelled || undefined}>
      <Icon />
      <div className="stack tight" role={cancelled ? 'status' : 'alert'}>
        <h2>
          {cancelled ? `Reading ${tab.name} was cancelled` : `${tab.name} could not be opened`}
        </h2>
        {!cancelled && <p>{withoutPath(error.message, tab.path)}</p>}
        <p className="muted">
          {tab.path}
          {error.line !== undefined && `, line ${formatCount(error.line)}`}
        </p>
      </div>
      <div className="row">
        {commandButton('reload', 'Try again')}
        {!isInTrino(tab) && commandButton('read-options', 'Reading options')}
        {commandButton('close-tab', 'Close tab')}
      </div>
    </div>
  )
}

/** The engine starts by naming the file, which the heading has done already. */
function withoutPath(message: string, path: string): string {
  const start = `Cannot read ${path}: `
  if (!message.startsWith(start)) return message
  return message.slice(start.length).replace(/^[a-z]/, (letter) => letter.toUpperCase())
}
