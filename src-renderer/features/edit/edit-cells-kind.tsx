import { Pencil, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, IconButton } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { columnNamed } from '../../format/column-type.ts'
import { countOf, formatCount } from '../../format/quantity.ts'
import { listOf, operandText } from '../../format/words.ts'
import type { StepEditorProps, StepKind } from '../../forms/step-kind.ts'
import type { ColumnInfo, StepOf } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import { type EditedRow, cellsIn } from './edit-run.ts'
import { StaleNote } from './stale-note.tsx'
import './edit.css'

type EditCells = StepOf<'editCells'>

const MOST_LISTED = 200

/** The grid makes these steps, so none is offered. */
export const editCellsKind: StepKind<EditCells> = {
  title: 'Edit cells',
  icon: Pencil,
  compact: true,
  offers: [],
  describe({ rows }, columns) {
    const cells = rows.flatMap((row) => row.cells)
    if (cells.length === 1) return cellText(cells[0], columns)
    const names = [...new Set(cells.map(({ column }) => column))]
    return `${countOf(cells.length, 'cell')} in ${listOf(names)}`
  },
  isComplete: ({ rows }) => rows.length > 0,
  Editor: EditList,
  Note: StaleNote,
}

function cellText(
  { column, value }: EditedRow['cells'][number],
  columns: readonly ColumnInfo[],
): string {
  const { type, zone } = columnNamed(columns, column) ?? {}
  return `${column} = ${operandText(value, type, zone)}`
}

function EditList({ step, columns, input, onChange }: StepEditorProps<EditCells>): ReactNode {
  const { rows } = step
  const origins = rows.map(({ origin }) => origin)
  const found = useRequest('findRows', input && { viewId: input.id, origins })
  const places = (found.pending ? undefined : found.value) ?? []
  const lost = rows.filter((_, index) => places[index] === 'lost')
  const keep = (isKept: (row: EditedRow, index: number) => boolean): void =>
    onChange({ ...step, rows: rows.filter(isKept) })
  const listed = rows.slice(0, MOST_LISTED)
  return (
    <>
      {lost.length > 0 && (
        <Notice
          tone="warning"
          actions={
            <Button onClick={() => keep((_, index) => places[index] !== 'lost')}>Drop</Button>
          }
        >
          The rows of {countOf(cellsIn(lost), 'edit')} are lost.
        </Notice>
      )}
      <ul className="edit-list" aria-label="Edited rows">
        {listed.map(({ cells }, index) => {
          const place = places.at(index)
          const text = cells.map((cell) => cellText(cell, columns)).join(', ')
          return (
            <li key={index} className="row">
              <span className="muted figures">
                Row {typeof place === 'number' ? formatCount(place + 1) : place}
              </span>
              <span className="grow truncate" title={text}>
                {text}
              </span>
              <IconButton
                small
                icon={X}
                label="Drop this row’s edits"
                onClick={() => keep((_, other) => other !== index)}
              />
            </li>
          )
        })}
      </ul>
      {rows.length > listed.length && (
        <p className="muted">And {countOf(rows.length - listed.length, 'more row')}.</p>
      )}
    </>
  )
}
