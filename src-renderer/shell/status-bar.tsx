import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../design/button.tsx'
import { Popover } from '../design/popover.tsx'
import { Progress } from '../design/progress.tsx'
import { WarningList } from '../features/source/warning-list.tsx'
import { firstRowsText } from '../format/extent.ts'
import { countOf, formatBytes, formatCount, formatDuration } from '../format/quantity.ts'
import { valueText } from '../format/value.ts'
import { cellCount } from '../grid/selection.ts'
import type { Step, TabState, ViewInfo } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { useRequest } from '../host/use-request.ts'
import { isBusy, useProgress } from '../state/app.ts'
import { useDocument } from '../state/document.ts'
import { useFocus } from '../state/focus.ts'
import { selectedRange, shownColumnsOf } from '../state/selected-range.ts'
import { shownSteps } from '../state/steps.ts'

const DRAG_PAUSE_MS = 80
/** After these steps the rows are no longer some of the file's. */
const NEW_ROWS: readonly Step['kind'][] = [
  'group',
  'pivot',
  'unpivot',
  'transpose',
  'splitRows',
  'compare',
]

export function StatusBar({ tab }: { readonly tab: TabState }): ReactNode {
  const { view, warnings } = tab
  return (
    <footer className="status-bar">
      <div className="status-facts" role="status">
        {view && <Facts view={view} />}
      </div>
      {warnings.length > 0 && (
        <Popover
          label="Warnings"
          side="top"
          trigger={
            <Button variant="quiet" className="status-warnings" icon={TriangleAlert}>
              {countOf(warnings.length, 'warning')}
            </Button>
          }
        >
          <WarningList warnings={warnings} />
        </Popover>
      )}
      {(isBusy(tab) || tab.asking) && <Work tab={tab} />}
      <span className="grow" />
      {view && <SelectionSummary view={view} />}
    </footer>
  )
}

function Facts({ view }: { readonly view: ViewInfo }): ReactNode {
  useFocus(view.tabId, 'shownColumns')
  const { rowCount, sourceRowCount, columns, partial } = view
  const shown = shownColumnsOf(view).length
  const part = (count: number, whole: number, noun: string): string =>
    count < whole ? `${formatCount(count)} of ${countOf(whole, noun)}` : countOf(count, noun)
  const ran = shownSteps(useDocument(view.tabId)).filter((step) =>
    view.steps.some(({ id, status }) => id === step.id && status === 'done'),
  )
  const rowsText = (): string => {
    const first = `First ${countOf(rowCount, 'row')}`
    if (partial) return first
    const all = view.large?.rowCount
    if (view.large) return all === undefined ? first : `First ${part(rowCount, all, 'row')}`
    if (view.source?.isCounted === false) return countOf(rowCount, 'row')
    return ran.some(({ kind }) => NEW_ROWS.includes(kind))
      ? `${countOf(rowCount, 'row')} from ${formatCount(sourceRowCount)}`
      : part(rowCount, sourceRowCount, 'row')
  }
  return (
    <>
      <strong>{rowsText()}</strong>{' '}
      <span>{part(shown || columns.length, columns.length, 'column')}</span>{' '}
      {!partial && !view.large && <span>{formatBytes(view.bytes)} in memory</span>}{' '}
      {!partial && view.milliseconds >= 1 && (
        <span>
          {ran.length > 0 ? 'Computed' : 'Ready'} in {formatDuration(view.milliseconds)}
        </span>
      )}
    </>
  )
}

function Work({ tab }: { readonly tab: TabState }): ReactNode {
  const share = useProgress((shares) => shares[tab.id])
  const label = tab.status === 'loading' ? 'Reading' : 'Working'
  return (
    <div className="status-work row">
      <span>{label}…</span>
      <Progress label={label} fraction={share} />
      {share !== undefined && <span className="status-percent">{Math.floor(share * 100)}%</span>}
      <Button onClick={() => request('cancel', { taskId: tab.id })}>Cancel</Button>
    </div>
  )
}

function SelectionSummary({ view }: { readonly view: ViewInfo }): ReactNode {
  useFocus(view.tabId, 'selection')
  useFocus(view.tabId, 'shownColumns')
  const range = selectedRange(view)
  const cells = cellCount(range)
  const { value: summary, pending } = useRequest(
    'summarizeRange',
    cells > 1 ? { viewId: view.id, range } : undefined,
    DRAG_PAUSE_MS,
  )
  if (cells <= 1) return null
  // A sum has no more decimals than its terms, so any beyond those are the noise of binary fractions.
  const decimals = range.columns
    .map((index) => view.columns[index])
    .reduce(
      (most, column) =>
        column.type === 'number' ? Math.max(most, column.decimals ?? Infinity) : most,
      0,
    )
  const numbers = range.columns
    .map((index) => view.columns[index])
    .filter(({ type }) => type === 'number')
  const shownAs = numbers.every((column) => column.shownAs === 'duration') ? 'duration' : undefined
  const figure = (label: string, value: number | null, exact: boolean): ReactNode => {
    if (value === null) return null
    const known = exact && decimals <= 10
    const text = valueText(known ? Number(value.toFixed(decimals)) : value, {
      name: 'sum',
      type: 'number',
      shownAs,
      decimals: known ? decimals : undefined,
    })
    return (
      <span title={String(value)}>
        {label} <strong>{text}</strong>{' '}
      </span>
    )
  }
  return (
    <div className="status-facts status-selection" role="status" aria-label="Selection">
      <span>
        {countOf(cells, 'cell')}
        {view.large && ` of ${firstRowsText(view)}`}{' '}
      </span>
      {summary && !pending && summary.numbers > 0 && (
        <>
          {figure('Sum', summary.sum, true)}
          {figure('Mean', summary.mean, false)}
          {figure('Min', summary.min, true)}
          {figure('Max', summary.max, true)}
        </>
      )}
    </div>
  )
}
