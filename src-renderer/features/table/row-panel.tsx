import { ChevronDown, ChevronUp, Copy } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { showToast } from '../../design/toast.tsx'
import { countOf, formatCount } from '../../format/quantity.ts'
import { exactText } from '../../format/value.ts'
import { cellLook } from '../../grid/cell-text.tsx'
import { clamp } from '../../grid/scroll.ts'
import type { ColumnInfo, Value } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import { useFocus } from '../../state/focus.ts'
import { goToCell } from '../../state/go-to-cell.ts'
import type { PanelProps } from '../../state/panel.ts'
import { shownColumnsOf } from '../../state/selected-range.ts'
import './table.css'

/** Laying out more text than this would stall the window. */
const LONGEST_SHOWN = 100_000
const LONGEST_LISTED = 300
/** Columns listed on each side of the active one. */
const NEARBY_COLUMNS = 150

/** The active cell in full, and the rest of its row with every digit. */
export function RowPanel({ view }: PanelProps): ReactNode {
  const { focus } = useFocus(view.tabId, 'selection')
  useFocus(view.tabId, 'shownColumns')
  const shown = shownColumnsOf(view)
  const row = clamp(focus.row, 0, view.rowCount - 1)
  const { value: values, error } = useRequest(
    'readRow',
    view.rowCount > 0 ? { viewId: view.id, row } : undefined,
  )
  if (error)
    return (
      <div className="panel-section">
        <Notice tone="error">{error.message}</Notice>
      </div>
    )
  if (view.rowCount === 0 || shown.length === 0)
    return <p className="panel-section muted">There is no row to show.</p>
  if (values?.length !== view.columns.length) return null

  const place = Math.min(focus.column, shown.length - 1)
  const column = view.columns[shown[place]]
  const value = values[shown[place]]
  const text = value === null ? '' : exactText(value, column)
  const listed = shown.slice(Math.max(0, place - NEARBY_COLUMNS), place + NEARBY_COLUMNS)
  const copy = async (): Promise<void> => {
    await window.octopus.writeClipboard(text)
    showToast('done', `Copied ${countOf(text.length, 'character')}.`)
  }
  return (
    <div className="panel-scroll" role="region" aria-label="Values" tabIndex={0}>
      <section className="panel-section stack tight" aria-label="Active cell">
        <div className="row">
          <h3 className="row-panel-name grow truncate">{column.name}</h3>
          <span className="muted figures">Row {formatCount(row + 1)}</span>
          <IconButton
            small
            icon={ChevronUp}
            label="Previous row"
            disabled={row === 0}
            onClick={() => goToCell(view.tabId, { row: row - 1 })}
          />
          <IconButton
            small
            icon={ChevronDown}
            label="Next row"
            disabled={row === view.rowCount - 1}
            onClick={() => goToCell(view.tabId, { row: row + 1 })}
          />
          <IconButton small icon={Copy} label="Copy value" onClick={copy} />
        </div>
        <textarea
          className="input row-panel-value"
          readOnly
          aria-label={`Value of ${column.name}`}
          placeholder={value === null ? 'missing' : 'empty text'}
          rows={text.length > 200 || text.includes('\n') ? 12 : 3}
          value={text.slice(0, LONGEST_SHOWN)}
        />
        {text.length > LONGEST_SHOWN && (
          <p className="field-hint">
            The first {formatCount(LONGEST_SHOWN)} of {countOf(text.length, 'character')}. Copying
            takes all.
          </p>
        )}
      </section>
      <dl className="panel-section row-panel-list">
        {listed.map((index) => (
          <div key={index} data-active={index === shown[place] || undefined}>
            <dt className="muted" title={view.columns[index].name}>
              <button
                type="button"
                className="truncate"
                tabIndex={-1}
                onClick={() => goToCell(view.tabId, { column: shown.indexOf(index) })}
              >
                {view.columns[index].name}
              </button>
            </dt>
            {renderValue(values[index], view.columns[index])}
          </div>
        ))}
      </dl>
      {listed.length < shown.length && (
        <p className="panel-section muted">
          These are the {formatCount(listed.length)} columns nearest to the active cell.
        </p>
      )}
    </div>
  )
}

function renderValue(value: Value, column: ColumnInfo): ReactNode {
  const { className, children } = cellLook(value, column, (present) => {
    const text = exactText(present, column)
    return { text: text.length > LONGEST_LISTED ? `${text.slice(0, LONGEST_LISTED)}…` : text }
  })
  return <dd className={className}>{children}</dd>
}
