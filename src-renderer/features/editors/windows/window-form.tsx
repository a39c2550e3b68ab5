import type { ReactNode } from 'react'
import { Checkbox, Field, Select, TextInput, choicesOf } from '../../../design/field.tsx'
import { AGGREGATE_LABELS, hasValidPercent } from '../../../format/aggregate.ts'
import { columnChoices, columnNamed } from '../../../format/column-type.ts'
import { NumberInput } from '../../../forms/inputs.tsx'
import { FormGroup, Options } from '../../../forms/options.tsx'
import type { StepEditorProps } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import {
  CALCULATIONS,
  type Draft,
  type Family,
  type Op,
  calculationOf,
  familyOf,
  needsColumn,
  needsOrder,
  revised,
  takes,
} from './calculations.ts'
import { GroupsField, OrderField } from './grouping-fields.tsx'
import './window-form.css'

const TIES = {
  rank: ['Share a rank, and leave a gap', '1, 2, 2, 4'],
  denseRank: ['Share a rank, with no gap', '1, 2, 2, 3'],
  rowNumber: ['Are numbered in the order of the table', '1, 2, 3, 4'],
} as const

const HINTS: Readonly<Partial<Record<Family, string>>> = {
  running: 'Each row gets the total so far. A missing value adds nothing.',
  share: 'Each value over the total of its group, from 0 to 1.',
}

export function hasValidSize(draft: Draft): boolean {
  const { size } = draft
  const family = familyOf(draft)
  if (family !== 'moving' && family !== 'neighbour') return true
  return size === undefined ? family === 'neighbour' : Number.isSafeInteger(size) && size > 0
}

export function WindowForm(props: StepEditorProps<StepOf<'window'>>): ReactNode {
  const { step, columns, onChange } = props
  const family = familyOf(step)
  const ops = step.outputs.map(({ op }) => op)
  const revise = (change: Parameters<typeof revised>[1]): void =>
    onChange(revised(step, change, columns))
  const siblings = (Object.keys(CALCULATIONS) as Op[]).filter(
    (op) => calculationOf(op).family === family,
  )
  const column = columnNamed(columns, step.column)
  const fitting = columns.filter((each) => ops.every((op) => takes(op, each)))
  const order = needsOrder(step) && (
    <OrderField
      label={family === 'rank' ? 'Rank by' : 'In order of'}
      ranks={family === 'rank'}
      columns={columns}
      value={step.order}
      onChange={(keys) => revise({ order: keys })}
    />
  )
  return (
    <>
      {family === 'rank' && order}
      <div className="window-fields">
        {family === 'figure' && (
          <Field label="Figure">
            <Select
              value={ops[0]}
              choices={choicesOf<Op>(AGGREGATE_LABELS)}
              onChange={(op) => revise({ ops: [op] })}
            />
          </Field>
        )}
        {ops[0] === 'percentile' && (
          <Field label="Percent">
            <NumberInput
              value={step.outputs[0].percent}
              valid={hasValidPercent(step.outputs[0])}
              placeholder="0–100"
              onChange={(percent) =>
                onChange({
                  ...step,
                  outputs: [{ ...step.outputs[0], percent }, ...step.outputs.slice(1)],
                })
              }
            />
          </Field>
        )}
        {ops.some(needsColumn) && (
          <Field label="Column" hint={HINTS[family]}>
            <Select
              value={step.column ?? ''}
              choices={columnChoices(fitting)}
              onChange={(name) => revise({ column: name })}
            />
          </Field>
        )}
        {(family === 'moving' || family === 'neighbour') && (
          <Field label={family === 'moving' ? 'Over the last rows' : 'Rows away'}>
            <NumberInput
              data-start={family === 'moving' || undefined}
              value={step.size}
              valid={hasValidSize(step)}
              placeholder={family === 'neighbour' ? '1' : undefined}
              onChange={(size) => revise({ size })}
            />
          </Field>
        )}
      </div>
      {(family === 'moving' || family === 'neighbour') && (
        <FormGroup label="Add">
          <div className="window-choices">
            {siblings.map((op) => (
              <Checkbox
                key={op}
                checked={ops.includes(op)}
                disabled={!ops.includes(op) && !takes(op, column)}
                onChange={(on) => {
                  const chosen = siblings.filter((each) => (each === op ? on : ops.includes(each)))
                  // Unticking the only one moves the tick on, since there must be something to add.
                  const other = siblings.find((each) => each !== op && takes(each, column))!
                  revise({ ops: chosen.length > 0 ? chosen : [other] })
                }}
              >
                {calculationOf(op).label}
              </Checkbox>
            ))}
          </div>
        </FormGroup>
      )}
      <GroupsField
        label="For each"
        columns={columns}
        value={step.by}
        onChange={(by) => revise({ by })}
      />
      {family !== 'rank' && order}
      {family === 'rank' && (
        <Options<Op>
          label="Equal values"
          value={ops[0]}
          options={TIES}
          onChange={(op) => revise({ ops: [op] })}
        />
      )}
      <NameFields {...props} />
    </>
  )
}

function NameFields({ step, columns, onChange }: StepEditorProps<StepOf<'window'>>): ReactNode {
  const { outputs } = step
  return outputs.map((output) => (
    <Field
      key={output.op}
      label={
        outputs.length > 1 ? `Name of the ${calculationOf(output.op).label.toLowerCase()}` : 'Name'
      }
      hint={columnNamed(columns, output.name) && 'Replaces the column that has this name.'}
    >
      <TextInput
        value={output.name}
        onChange={(name) =>
          onChange({
            ...step,
            outputs: outputs.map((each) => (each === output ? { ...each, name } : each)),
          })
        }
      />
    </Field>
  ))
}
