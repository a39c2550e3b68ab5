import { Pencil } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import { Checkbox, Field } from '../../design/field.tsx'
import { columnNamed } from '../../format/column-type.ts'
import { formatCount } from '../../format/quantity.ts'
import type { ColumnInfo, ColumnType, StepOf, Value, ViewInfo } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { focusOf } from '../../state/focus.ts'
import type { StepEditorProps, StepKind } from '../../steps/step-kind.ts'
import { ColumnField } from '../form/column-fields.tsx'
import { NumberInput, OperandInput } from '../form/inputs.tsx'
import { blankOperand, fitsType, isWhole, operandAs } from '../form/operand.ts'
import { operandText } from '../form/words.ts'
import { useRead } from '../read-view.ts'

type EditCell = StepOf<'editCell'>

const typeOf = ({ column }: EditCell, columns: readonly ColumnInfo[]): ColumnType =>
  columnNamed(columns, column)?.type ?? 'text'

/** Nothing if there is no such cell, or if a step cannot hold its value, which is so of infinity. */
async function readCell(view: ViewInfo, row: number, column: string): Promise<Value | undefined> {
  if (!isWhole(row, 0, view.rowCount - 1)) return undefined
  const values = await request('readRow', { viewId: view.id, row })
  const value = values[view.columns.findIndex(({ name }) => name === column)]
  return typeof value === 'number' && !Number.isFinite(value) ? undefined : value
}

export const editCellKind: StepKind<EditCell> = {
  title: 'Edit cell',
  icon: Pencil,
  compact: true,
  describe: (step, columns) =>
    `${step.column} in row ${formatCount(step.row + 1)} = ${operandText(step.value, typeOf(step, columns))}`,
  async start({ tab, view, column }) {
    const row = Math.max(0, Math.min(focusOf(tab.id).selection.focus.row, view.rowCount - 1))
    const previous = await readCell(view, row, column.name)
    return { row, column: column.name, previous, value: previous ?? blankOperand(column.type) }
  },
  isComplete: (step, columns) =>
    isWhole(step.row, 0) && (step.value === null || fitsType(step.value, typeOf(step, columns))),
  Editor: EditCellEditor,
}

function EditCellEditor({ step, columns, input, onChange }: StepEditorProps<EditCell>): ReactNode {
  const { row, column, value, previous } = step
  const type = typeOf(step, columns)
  const place = `${row} ${column}`
  const cell = useRead(input, place, async (view) => ({
    place,
    held: await readCell(view, row, column),
  }))
  // Applying confirms the edit for whatever the cell holds now, which is shown.
  const confirm = useEffectEvent((held: Value | undefined) => onChange({ ...step, previous: held }))
  useEffect(() => {
    if (cell?.place === place && cell.held !== previous) confirm(cell.held)
  }, [cell, place, previous])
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
            value={row + 1}
            valid={isWhole(row, 0)}
            onChange={(number = NaN) => onChange({ ...step, row: number - 1 })}
          />
        </Field>
      </div>
      <Field
        label="Value"
        hint={
          <span className="form-held truncate">
            {previous === undefined ? '\u00a0' : `Was ${operandText(previous, type)}`}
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
