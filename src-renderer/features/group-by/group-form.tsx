import { type ReactNode, useState } from 'react'
import { Select, TextInput, choicesOf } from '../../design/field.tsx'
import { LineList } from '../../design/line-list.tsx'
import { columnChoices, columnNamed } from '../../format/column-type.ts'
import { PART_LABELS } from '../../format/date-part.ts'
import { NumberInput } from '../../forms/inputs.tsx'
import type { Aggregate, ColumnInfo, GroupKey } from '../../host/protocol.ts'
import { type GroupSetup, keyFor } from './group-setup.ts'
import {
  AGGREGATE_LABELS,
  USUAL_PERCENT,
  hasValidPercent,
  typesFor,
} from '../../format/aggregate.ts'
import './group.css'

const PARTS = choicesOf({ exact: 'Exact', ...PART_LABELS })

interface Props<T> {
  readonly value: T
  readonly columns: readonly ColumnInfo[]
  readonly onChange: (value: T) => void
}

export function GroupForm({
  value: { keys, aggregates },
  columns,
  onChange,
}: Props<GroupSetup>): ReactNode {
  return (
    <>
      <fieldset className="group-part">
        <legend className="field-label">Group by</legend>
        <LineList<GroupKey>
          noun="key"
          items={keys.length > 0 ? keys : [{ column: '' }]}
          fewest={keys.length > 0 ? 0 : 1}
          create={() => ({ column: '' })}
          onChange={(changed) => onChange({ keys: changed, aggregates })}
          renderItem={(key, change) => <KeyLine value={key} columns={columns} onChange={change} />}
        />
      </fieldset>
      <fieldset className="group-part">
        <legend className="field-label">Calculate</legend>
        <LineList<Aggregate>
          noun="aggregate"
          items={aggregates}
          create={() => ({ op: 'mean' })}
          onChange={(changed) => onChange({ keys, aggregates: changed })}
          renderItem={(aggregate, change) => (
            <AggregateLine value={aggregate} columns={columns} onChange={change} />
          )}
        />
      </fieldset>
    </>
  )
}

export function KeyLine({ value: key, columns, onChange }: Props<GroupKey>): ReactNode {
  const { column, part, binWidth } = key
  const type = columnNamed(columns, column)?.type
  // Kept so that `0.` is not rewritten while it is being typed.
  const [typed, setTyped] = useState('')
  const widthOf = (text: string): number | undefined =>
    Number(text) > 0 && Number(text) < Infinity ? Number(text) : undefined
  const changeWidth = (text: string): void => {
    setTyped(text)
    onChange({ column, binWidth: widthOf(text) })
  }
  return (
    <>
      <Select
        className="grow"
        aria-label="Key column"
        value={column}
        choices={columnChoices(columns)}
        onChange={(name) => onChange(keyFor(columnNamed(columns, name)!))}
      />
      {type === 'date' && (
        <Select
          className="group-detail"
          aria-label="Date part"
          value={part ?? 'exact'}
          choices={PARTS}
          onChange={(chosen) =>
            onChange(chosen === 'exact' ? { column } : { column, part: chosen })
          }
        />
      )}
      {type === 'number' && (
        <TextInput
          className="group-detail"
          aria-label="Bin width"
          placeholder="Bin width"
          inputMode="decimal"
          value={widthOf(typed) === binWidth ? typed : String(binWidth ?? '')}
          onChange={changeWidth}
        />
      )}
    </>
  )
}

export function AggregateLine({
  value: { op, column, percent },
  columns,
  onChange,
}: Props<Aggregate>): ReactNode {
  const changeOp = (next: Aggregate['op']): void => {
    const fits =
      next !== 'size' &&
      columnChoices(columns, typesFor(next)).some(({ value }) => value === column)
    onChange({
      op: next,
      ...(fits && { column }),
      ...(next === 'percentile' && { percent: USUAL_PERCENT }),
    })
  }
  return (
    <>
      <Select
        className={op === 'size' ? 'grow' : 'group-op'}
        aria-label="Aggregate"
        value={op}
        choices={choicesOf(AGGREGATE_LABELS)}
        onChange={changeOp}
      />
      {op === 'percentile' && (
        <NumberInput
          aria-label="Percent"
          placeholder="0–100"
          value={percent}
          valid={hasValidPercent({ op, percent })}
          onChange={(next) => onChange({ op, column, percent: next })}
        />
      )}
      {op !== 'size' && (
        <Select
          className="grow"
          aria-label="Aggregate column"
          value={column ?? ''}
          choices={columnChoices(columns, typesFor(op))}
          onChange={(name) => onChange({ op, column: name, percent })}
        />
      )}
    </>
  )
}
