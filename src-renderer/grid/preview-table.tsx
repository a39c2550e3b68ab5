import type { ReactNode } from 'react'
import { formatterFor } from '../format/value.ts'
import type { ColumnInfo, RowWindow } from '../host/protocol.ts'
import { cellLook } from './cell-text.tsx'
import './preview-table.css'

interface PreviewTableProps {
  readonly label: string
  readonly columns: readonly ColumnInfo[]
  readonly rows: RowWindow
  /** What to show under a column's name. */
  readonly renderControl?: (column: ColumnInfo) => ReactNode
}

/** A few rows that are already here, as a plain table. */
export function PreviewTable({
  label,
  columns,
  rows,
  renderControl,
}: PreviewTableProps): ReactNode {
  const formatters = columns.map((column, index) => formatterFor(column, rows.columns[index]))
  return (
    <div className="preview-table" role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.name} scope="col">
                <div className="truncate">{column.name}</div>
                {renderControl?.(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.columns[0]?.map((_, row) => (
            <tr key={row}>
              {columns.map((column, index) => (
                <td
                  key={column.name}
                  {...cellLook(rows.columns[index][row], column, formatters[index])}
                />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
