import { type ReactNode, useEffect, useRef, useState } from 'react'
import { create } from 'zustand'
import { Dialog } from '../../design/dialog.tsx'
import { Field, Select, choicesOf } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { Progress } from '../../design/progress.tsx'
import { showToast } from '../../design/toast.tsx'
import { allRowsOf } from '../../format/extent.ts'
import { countOf, formatBytes } from '../../format/quantity.ts'
import { guardNote } from '../../grid/copy.ts'
import { cellCount } from '../../grid/selection.ts'
import type { CellRange, Failure, ViewInfo } from '../../host/protocol.ts'
import { failureOf, request } from '../../host/request.ts'
import { isBusy, useApp } from '../../state/app.ts'
import { focusOf } from '../../state/focus.ts'
import { chosenFormats } from '../../state/formats.ts'
import { closeDialog } from '../../state/screen.ts'
import { selectedRange, shownColumnsOf } from '../../state/selected-range.ts'
import { type ExportOptions, FORMAT_LABELS, FormatOptions } from './format-options.tsx'
import './export.css'

type ScopeName = 'view' | 'selection' | 'groups'

interface Scope {
  readonly value: ScopeName
  readonly label: string
  readonly view: ViewInfo
  readonly range: CellRange
}

interface ExportDialogProps {
  readonly tabId: string
  readonly initialScope?: ScopeName
}

const useLastFormat = create<ExportOptions['format']>(() => 'csv')

/** Rows below the header. Told here so that nobody picks a file name first. */
const SHEET_ROWS = 1_048_575

export function ExportDialog({ tabId, initialScope = 'view' }: ExportDialogProps): ReactNode {
  const tab = useApp(({ tabs }) => tabs.find(({ id }) => id === tabId))
  const [scopeName, setScopeName] = useState(initialScope)
  const [options, setOptions] = useState<ExportOptions>({ format: useLastFormat() })
  /** Set while the file is being written. */
  const [share, setShare] = useState<number>()
  const [error, setError] = useState<Failure>()
  const writing = useRef<AbortController>(undefined)
  useEffect(() => () => writing.current?.abort(), [])
  if (!tab?.view) return null

  const scopes = scopesOf(tab.view)
  const {
    view,
    range,
    value: chosen,
  } = scopes.find(({ value }) => value === scopeName) ?? scopes[0]
  const hidden = chosen === 'view' ? view.columns.length - range.columns.length : 0
  const allRows = chosen !== 'selection' && view.large !== undefined
  const rows = allRows ? allRowsOf(view) : range.to - range.from
  const tooLong = options.format === 'xlsx' && (rows ?? 0) > SHEET_ROWS
  const run = async (): Promise<void> => {
    writing.current = new AbortController()
    setError(undefined)
    setShare(0)
    try {
      const saved = await request(
        'exportView',
        {
          viewId: view.id,
          range,
          allRows,
          options: { ...options, formats: chosenFormats(view, range.columns) },
        },
        { signal: writing.current.signal, onProgress: setShare },
      )
      if (!saved) return
      useLastFormat.setState(options.format, true)
      showToast(
        'done',
        `Exported ${countOf(saved.rows, 'row')} to ${saved.name} (${formatBytes(saved.bytes)}).${guardNote(saved.guardedCells)}`,
      )
      if (!writing.current.signal.aborted) closeDialog()
    } catch (failure) {
      if (writing.current.signal.aborted)
        showToast('done', 'Export cancelled. No file was changed.')
      setError(failureOf(failure))
    } finally {
      setShare(undefined)
    }
  }
  const size = isBusy(tab)
    ? 'Waiting for the steps to finish…'
    : `${rows === undefined ? 'All rows' : countOf(rows, 'row')}, ${countOf(range.columns.length, 'column')}`
  return (
    <Dialog
      title="Export"
      action={{
        label: 'Export',
        disabled: share !== undefined || isBusy(tab) || range.columns.length === 0 || tooLong,
        run,
      }}
      note={
        share === undefined ? (
          <span className="figures">{size}</span>
        ) : (
          <div className="row export-progress">
            <Progress label="Exporting" fraction={share} />
            <span className="figures">{Math.floor(share * 100)}%</span>
          </div>
        )
      }
      onClose={closeDialog}
    >
      <fieldset className="stack" disabled={share !== undefined}>
        <div className="row">
          <Field label="Format">
            <Select
              value={options.format}
              choices={choicesOf(FORMAT_LABELS)}
              onChange={(format) => setOptions({ format })}
            />
          </Field>
          <Field label="Scope">
            <Select value={chosen} choices={scopes} onChange={setScopeName} />
          </Field>
        </div>
        <FormatOptions
          options={options}
          columns={range.columns.map((index) => view.columns[index])}
          onChange={setOptions}
        />
      </fieldset>
      {tooLong && (
        <Notice tone="warning">
          An Excel sheet holds at most {countOf(SHEET_ROWS, 'row')}. Filter the table, or choose CSV
          or Parquet.
        </Notice>
      )}
      {hidden > 0 && (
        <Notice tone="info">This leaves out {countOf(hidden, 'hidden column')}.</Notice>
      )}
      {view.steps.some((report) => report.error) && (
        <Notice tone="warning">
          A step has not run, so this is the table from before that step.
        </Notice>
      )}
      {error && <Notice tone="error">{error.message}</Notice>}
    </Dialog>
  )
}

function scopesOf(view: ViewInfo): Scope[] {
  const scopes: Scope[] = [
    {
      value: 'view',
      label: 'Current view',
      view,
      range: { from: 0, to: view.rowCount, columns: shownColumnsOf(view) },
    },
  ]
  const selection = selectedRange(view)
  if (cellCount(selection) > 1)
    scopes.push({
      value: 'selection',
      label: view.large ? 'Selection, in the first rows' : 'Selection',
      view,
      range: selection,
    })
  const { groupView } = focusOf(view.tabId)
  if (groupView) {
    const range = {
      from: 0,
      to: groupView.rowCount,
      columns: groupView.columns.map((_, index) => index),
    }
    scopes.push({ value: 'groups', label: 'Group result', view: groupView, range })
  }
  return scopes
}
