import { Pencil } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import { Checkbox, Field } from '../../../design/field.tsx'
import { columnNamed } from '../../../format/column-type.ts'
import { formatCount } from '../../../format/quantity.ts'
import { operandText } from '../../../format/words.ts'
import { ColumnField } from '../../../forms/column-fields.tsx'
import { NumberInput, OperandInput } from '../../../forms/inputs.tsx'
import { blankOperand, fitsType, isWhole, operandAs } from '../../../forms/operand.ts'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import type { ColumnInfo, ColumnType, StepOf, Value, ViewInfo } from '../../../host/protocol.ts'
import { useRead } from '../../../host/read-view.ts'
import { request } from '../../../host/request.ts'
import { useRequest } from '../../../host/use-request.ts'
import { findTab, useApp } from '../../../state/app.ts'
import { focusOf } from '../../../state/focus.ts'

type EditCell = StepOf<'editCell'>

const typeOf = ({ column }: EditCell, columns: readonly ColumnInfo[]): ColumnType =>
  columnNamed(columns, column)?.type ?? 'text'

type Target = Pick<EditCell, 'row' | 'origin' | 'previous'>

const unread = (row: number): Target => ({ row, origin: undefined, previous: undefined })

/** `previous` is left out if a step cannot hold the value, which is so of infinity. */
async function readTarget(view: ViewInfo, row: number, column: string): Promise<Target> {
  if (!isWhole(row, 0, view.rowCount - 1)) return unread(row)
  const place = { viewId: view.id, row }
  const [values, origin] = await Promise.all([
    request('readRow', place),
    request('traceRow', place),
  ])
  const value = values[view.columns.findIndex(({ name }) => name === column)]
  const previous = typeof value === 'number' && !Number.isFinite(value) ? undefined : value
  return { row, origin: origin ?? undefined, previous }
}

export const editCellKind: StepKind<EditCell> = {
  title: 'Edit cell',
  icon: Pencil,
  compact: true,
  offers: [
    {
      id: 'edit-cell',
      title: 'Edit cell…',
      keywords: 'change correct',
      menus: ['cell'],
      gallery: { section: 'Values', help: 'Correct one value' },
      when: ({ view }) => view.rowCount > 0 && !view.partial,
      async start({ tab, view, column }) {
        const row = Math.max(0, Math.min(focusOf(tab.id).selection.focus.row, view.rowCount - 1))
        const target = await readTarget(view, row, column.name)
        return {
          ...target,
          column: column.name,
          value: target.previous ?? blankOperand(column.type),
        }
      },
    },
  ],
  describe: (step, columns) =>
    `${step.column} = ${operandText(step.value, typeOf(step, columns), columnNamed(columns, step.column)?.zone)}`,
  isComplete: (step, columns) =>
    isWhole(step.row, 0) && (step.value === null || fitsType(step.value, typeOf(step, columns))),
  Editor: EditCellEditor,
  Note: RowNote,
}

/** Says where the edited row is among those that reach the step. */
function RowNote({ step, tabId }: Pick<StepEditorProps<EditCell>, 'step' | 'tabId'>): ReactNode {
  const view = useApp((state) => findTab(tabId, state)?.view)
  const upTo = view?.steps.findIndex(({ id }) => id === step.id)
  const { origin } = step
  const found = useRequest('findRow', view && origin && { viewId: view.id, upTo, origin })
  const row = origin ? found.value : undefined
  if (row === undefined) return null
  return (
    <p className="step-note step-remark">
      {row === null ? 'A step above leaves its row out.' : `In row ${formatCount(row + 1)}`}
    </p>
  )
}

function EditCellEditor({ step, columns, input, onChange }: StepEditorProps<EditCell>): ReactNode {
  const { row, origin, column, value, previous } = step
  const type = typeOf(step, columns)
  const zone = columnNamed(columns, column)?.zone
  // The edit stays with its row, even one that is filtered out, until another is typed in.
  const place = JSON.stringify([origin ?? row, column])
  const cell = useRead(input, place, async (view) => {
    const now = origin ? await request('findRow', { viewId: view.id, origin }) : row
    return { place, target: now === null ? undefined : await readTarget(view, now, column) }
  })
  const confirm = useEffectEvent((target: Target) => {
    const confirmed = { ...step, ...target }
    // Sending the same step again could overwrite a value that is being typed.
    if (JSON.stringify(confirmed) !== JSON.stringify(step)) onChange(confirmed)
  })
  useEffect(() => {
    if (cell?.place === place && cell.target) confirm(cell.target)
  }, [cell, place])
  const isAway = origin !== undefined && cell?.place === place && !cell.target
  // A plain field would drop the line breaks.
  const [hasLines] = useState(/[\r\n]/.test(String(value)))
  const change = (next: Value): void => onChange({ ...step, value: next })
  const changeColumn = (name: string): void =>
    onChange({
      ...step,
      column: name,
      value: value === null ? null : operandAs(value, columnNamed(columns, name)!.type),
    })
  return (
    <>
      <div className="row">
        <ColumnField columns={columns} value={column} onChange={changeColumn} />
        <Field label="Row">
          <NumberInput
            value={isAway ? undefined : row + 1}
            placeholder={isAway ? 'Not among these' : undefined}
            valid={isWhole(row, 0)}
            onChange={(number = NaN) => onChange({ ...step, ...unread(number - 1) })}
          />
        </Field>
      </div>
      <Field
        label="Value"
        hint={
          <span className="form-held truncate">
            {previous === undefined ? '\u00a0' : `Was ${operandText(previous, type, zone)}`}
          </span>
        }
      >
        {hasLines && type === 'text' ? (
          <textarea
            className="input"
            rows={5}
            data-start
            disabled={value === null}
            value={String(value ?? '')}
            onChange={({ target }) => change(target.value)}
          />
        ) : (
          <OperandInput
            data-start
            type={type}
            zone={zone}
            shownAs={columnNamed(columns, step.column)?.shownAs}
            disabled={value === null}
            value={value ?? blankOperand(type)}
            onChange={change}
          />
        )}
      </Field>
      <Checkbox
        checked={value === null}
        onChange={(on) => change(on ? null : (previous ?? blankOperand(type)))}
      >
        Make it missing
      </Checkbox>
    </>
  )
}
