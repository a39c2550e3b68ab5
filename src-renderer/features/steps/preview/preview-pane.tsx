import type { ReactNode } from 'react'
import { TYPE_ICONS } from '../../../format/column-type.ts'
import { countOf } from '../../../format/quantity.ts'
import { formatterFor } from '../../../format/value.ts'
import { cellLook } from '../../../grid/cell-text.tsx'
import type { Value, ViewInfo } from '../../../host/protocol.ts'
import { firstValues, useRead } from '../../../host/read-view.ts'
import { JoinMatches } from './join-matches.tsx'
import { type ShownColumn, shownColumns } from './shown-columns.ts'
import type { Preview } from './use-preview.ts'
import '../../../grid/preview-table.css'
import './preview.css'

const ROWS_SHOWN = 30

interface PreviewPaneProps {
  readonly preview: Preview
  readonly input?: ViewInfo
  readonly reads: readonly string[]
  /** Notices, shown above the rows. */
  readonly children: ReactNode
}

interface Rows {
  readonly caption: string
  /** What is shown of a result that is too large to show whole. */
  readonly extent: string
  readonly whenEmpty: string
  readonly columns: readonly ShownColumn[]
  readonly values: readonly (readonly Value[])[]
}

/** The first rows of a step's result, or of its input while there is no result. */
export function PreviewPane({ preview, input, reads, children }: PreviewPaneProps): ReactNode {
  const { result, compared, dropped, join, pending } = preview
  const shown = pending && result ? undefined : (result ?? input)
  const rows = useRead(input && shown, JSON.stringify(reads), async (view): Promise<Rows> => {
    const columns = shownColumns(view.columns, input!.columns, reads)
    const places = columns.map(({ index }) => index)
    return {
      caption: !result
        ? 'Before this step'
        : dropped
          ? `${countOf(view.rowCount, 'row')} to be removed`
          : compared === 'some'
            ? 'Rows that change'
            : 'Preview',
      extent: extentOf(view, columns.length),
      whenEmpty:
        dropped && result
          ? 'No row is removed.'
          : compared === 'some'
            ? 'No value changes.'
            : 'No rows.',
      columns,
      values: await firstValues(view, places, ROWS_SHOWN),
    }
  })
  return (
    <div className="step-preview stack tight" aria-busy={pending}>
      {children}
      {join && input && <JoinMatches counts={join} />}
      <div className="row">
        <h3 className="field-label grow">{rows?.caption ?? 'Preview'}</h3>
        <span className="field-hint figures">{rows?.extent}</span>
      </div>
      <div className="preview-table grow" role="region" aria-label="Preview" tabIndex={0}>
        {rows && <RowsTable rows={rows} />}
        {rows && !rows.values[0]?.length && <p className="step-preview-empty">{rows.whenEmpty}</p>}
        {!rows && <p className="step-preview-empty">Waiting for the table…</p>}
      </div>
    </div>
  )
}

function extentOf({ rowCount, columns }: ViewInfo, shown: number): string {
  const cut = [
    rowCount > ROWS_SHOWN && `the first ${ROWS_SHOWN} rows`,
    columns.length > shown && `${shown} columns`,
  ].filter(Boolean)
  return cut.length > 0 ? `Only ${cut.join(' and ')} are shown` : ''
}

function RowsTable({ rows: { columns, values } }: { readonly rows: Rows }): ReactNode {
  const formatters = columns.map(({ column }, place) => formatterFor(column, values[place]))
  return (
    <table>
      <thead>
        <tr>
          {columns.map(({ index, column, mark }) => {
            const Icon = TYPE_ICONS[column.type]
            return (
              <th key={index} scope="col" data-type={column.type} data-mark={mark}>
                <div className="row">
                  <Icon />
                  <span className="truncate">{column.name}</span>
                  {mark && <span className="step-preview-mark">{mark}</span>}
                </div>
              </th>
            )
          })}
        </tr>
      </thead>
      <tbody>
        {values[0]?.map((_, row) => (
          <tr key={row}>
            {columns.map(({ index, column, mark }, place) => (
              <td
                key={index}
                data-mark={mark}
                {...cellLook(values[place][row], column, formatters[place])}
              />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
