import { ListFilter } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Field, Segmented, TextInput, choicesOf } from '../design/field.tsx'
import { LineList } from '../design/line-list.tsx'
import { columnNamed } from '../format/column-type.ts'
import type { ColumnInfo, Condition, StepOf } from '../host/protocol.ts'
import type { StepEditorProps, StepKind } from '../steps/step-kind.ts'
import { ConditionLine } from './condition-line.tsx'
import { describeCondition } from './describe.ts'
import { conditionFor, fitsType } from './operators.ts'

const MODES = choicesOf({ conditions: 'Conditions', formula: 'Formula' })
const MATCHES = choicesOf({ all: 'All (and)', any: 'Any (or)' })

export const filterKind: StepKind<StepOf<'filter'>> = {
  title: 'Filter',
  icon: ListFilter,
  describe: ({ conditions, match }, columns) =>
    conditions
      .map((condition) => describeCondition(condition, columns))
      .join(match === 'all' ? ' and ' : ' or '),
  isComplete: ({ conditions }, columns) =>
    conditions.every((condition) => isComplete(condition, columns)),
  Editor: FilterEditor,
}

function isComplete(condition: Condition, columns: readonly ColumnInfo[]): boolean {
  if (condition.operator === 'formula') return condition.formula.trim() !== ''
  if (condition.operator === 'inGroup') return true
  const type = columnNamed(columns, condition.column)?.type ?? 'text'
  if (condition.operator === 'between')
    return fitsType(condition.from, type) && fitsType(condition.to, type)
  return !('value' in condition) || fitsType(condition.value, type)
}

function FilterEditor({ step, columns, onChange }: StepEditorProps<StepOf<'filter'>>): ReactNode {
  const [first] = step.conditions
  const formula =
    step.conditions.length === 1 && first.operator === 'formula' ? first.formula : undefined
  // What was written in the other mode, so that a look at it loses nothing.
  const [setAside, setSetAside] = useState<Condition[]>(
    formula === undefined ? [{ operator: 'formula', formula: '' }] : [conditionFor(columns[0])],
  )
  const change = (conditions: Condition[]): void => onChange({ ...step, conditions })
  const switchMode = (): void => {
    setSetAside(step.conditions)
    change(setAside)
  }
  return (
    <>
      <div className="row">
        <Segmented
          label="Write the filter as"
          value={formula === undefined ? 'conditions' : 'formula'}
          choices={MODES}
          onChange={switchMode}
        />
        <span className="grow" />
        {step.conditions.length > 1 && (
          <Segmented
            label="Conditions that a row must meet"
            value={step.match}
            choices={MATCHES}
            onChange={(match) => onChange({ ...step, match })}
          />
        )}
      </div>
      {formula === undefined ? (
        <LineList<Condition>
          noun="condition"
          items={step.conditions}
          fewest={1}
          create={() => conditionFor(columns[0])}
          onChange={change}
          renderItem={(condition, changeOne) => (
            <ConditionLine condition={condition} columns={columns} onChange={changeOne} />
          )}
        />
      ) : (
        <Field label="Keep rows where" hint="For example: amount > 0 and not isnull([Order date])">
          <TextInput
            className="code"
            value={formula}
            onChange={(text) => change([{ operator: 'formula', formula: text }])}
          />
        </Field>
      )}
    </>
  )
}
