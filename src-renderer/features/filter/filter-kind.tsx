import { ListFilter } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Segmented, choicesOf } from '../../design/field.tsx'
import { LineList } from '../../design/line-list.tsx'
import { columnNamed } from '../../format/column-type.ts'
import { FormulaField } from '../../forms/formula/formula-field.tsx'
import { namesIn } from '../../forms/formula/tokens.ts'
import { fitsType } from '../../forms/operand.ts'
import type { StepEditorProps, StepKind } from '../../forms/step-kind.ts'
import type { ColumnInfo, Condition, StepOf } from '../../host/protocol.ts'
import { ConditionLine } from './condition-line.tsx'
import { isComparison, meaningOf } from './dates/comparison.ts'
import { describeCondition } from './describe.ts'
import { conditionFor, isSearch } from './operators.ts'
import './filter.css'

const MODES = choicesOf({ conditions: 'Conditions', formula: 'Formula' })
const MATCHES = choicesOf({ all: 'All (and)', any: 'Any (or)' })

export const filterKind: StepKind<StepOf<'filter'>> = {
  title: 'Filter',
  icon: ListFilter,
  offers: [
    {
      id: 'filter',
      title: 'Filter…',
      keywords: 'where',
      shortcuts: ['Mod+Shift+F'],
      toolbar: { label: 'Filter', order: 10 },
      menus: ['column'],
      gallery: { section: 'Rows', help: 'Keep rows that meet conditions' },
      start: ({ column }) => ({ match: 'all', conditions: [conditionFor(column)] }),
    },
  ],
  describe: ({ conditions, match }, columns) =>
    conditions
      .map((condition) => describeCondition(condition, columns))
      .join(match === 'all' ? ' and ' : ' or '),
  isComplete: ({ conditions }, columns) =>
    conditions.every((condition) => isComplete(condition, columns)),
  reads: ({ conditions }) => conditions.flatMap(columnsOf),
  formula: {
    of: (step) => soleFormula(step) ?? '',
    replace: (step, formula) => ({ ...step, conditions: [{ operator: 'formula', formula }] }),
  },
  Editor: FilterEditor,
}

function soleFormula({ conditions }: StepOf<'filter'>): string | undefined {
  const [first] = conditions
  return conditions.length === 1 && first.operator === 'formula' ? first.formula : undefined
}

function columnsOf(condition: Condition): string[] {
  if (condition.operator === 'formula') return namesIn(condition.formula)
  return [condition.operator === 'inGroup' ? condition.key.column : condition.column]
}

function isComplete(condition: Condition, columns: readonly ColumnInfo[]): boolean {
  if (condition.operator === 'formula') return condition.formula.trim() !== ''
  if (condition.operator === 'inGroup') return true
  if ('values' in condition) return condition.values.length > 0 || condition.changes !== undefined
  if (isSearch(condition)) return condition.value !== ''
  const column = columnNamed(columns, condition.column)
  // The engine then says which column is lacking.
  if (!column) return true
  const { type } = column
  if (type === 'date' && isComparison(condition) && condition.periods)
    return meaningOf(condition, column).effect !== undefined
  if (condition.operator === 'between')
    return fitsType(condition.from, type) && fitsType(condition.to, type)
  return !('value' in condition) || fitsType(condition.value, type)
}

function FilterEditor({
  step,
  columns,
  input,
  onChange,
}: StepEditorProps<StepOf<'filter'>>): ReactNode {
  const formula = soleFormula(step)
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
        <div className="conditions">
          <LineList<Condition>
            noun="condition"
            items={step.conditions}
            fewest={1}
            create={() =>
              conditionFor(
                columnNamed(columns, columnsOf(step.conditions.at(-1)!)[0]) ?? columns[0],
              )
            }
            onChange={change}
            renderItem={(condition, changeOne) => (
              <ConditionLine
                condition={condition}
                columns={columns}
                input={input}
                onChange={changeOne}
              />
            )}
          />
        </div>
      ) : (
        <FormulaField
          label="Keep rows where"
          placeholder="Such as amount > 0 and not isnull([Order date])"
          type="boolean"
          input={input}
          value={formula}
          onChange={(text) => change([{ operator: 'formula', formula: text }])}
        />
      )}
    </>
  )
}
