import { CaseSensitive } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../../design/button.tsx'
import { Select, choicesOf } from '../../design/field.tsx'
import { columnChoices, columnNamed } from '../../format/column-type.ts'
import { OperandInput } from '../../forms/inputs.tsx'
import { useRangeHint } from '../../forms/use-range.ts'
import type { ColumnInfo, Condition, ViewInfo } from '../../host/protocol.ts'
import { isComparison, withoutPeriods } from './dates/comparison.ts'
import { DateOperands } from './dates/date-operands.tsx'
import { describeCondition } from './describe.ts'
import {
  type ColumnCondition,
  OPERATORS,
  conditionFor,
  isSearch,
  operatorText,
} from './operators.ts'
import { namedValues } from './ticks.ts'
import { ValueList } from './value-list.tsx'

interface ConditionProps<C extends Condition> {
  readonly condition: C
  readonly input?: ViewInfo
  readonly onChange: (condition: Condition) => void
}

export function ConditionLine({
  condition,
  columns,
  input,
  onChange,
}: ConditionProps<Condition> & { readonly columns: readonly ColumnInfo[] }): ReactNode {
  if (!('column' in condition))
    return <span className="grow">{describeCondition(condition, columns)}</span>
  const column = columnNamed(columns, condition.column) ?? {
    name: condition.column,
    type: formerType(condition),
  }
  const { operator } = condition
  const changeColumn = (name: string): void => {
    const next = columnNamed(columns, name)!
    // Ticked values belong to their column, unless that has gone and this one stands in for it.
    const fits =
      next.type === column.type &&
      next.shownAs === (column as ColumnInfo).shownAs &&
      !('values' in condition && columns.includes(column))
    onChange(
      fits
        ? { ...condition, column: name }
        : conditionFor(next, next.type === column.type ? operator : undefined),
    )
  }
  return (
    <div className="grow stack tight">
      <div className="row">
        <Select
          className="grow"
          aria-label="Column"
          value={condition.column}
          choices={columnChoices(columns)}
          onChange={changeColumn}
        />
        <Select
          className="condition-operator"
          aria-label="Operator"
          value={operator}
          choices={choicesOf({
            ...OPERATORS[column.type],
            [operator]: operatorText(operator, column.type),
          })}
          onChange={(next) => onChange(conditionFor(column, next, condition))}
        />
      </div>
      {'values' in condition ? (
        <ValueList
          key={column.name}
          input={input}
          column={column}
          ticks={condition}
          onChange={(ticks) => onChange({ ...condition, ...ticks })}
        />
      ) : column.type === 'date' && isComparison(condition) ? (
        <DateOperands condition={condition} column={column} input={input} onChange={onChange} />
      ) : (
        <Operands
          condition={withoutPeriods(condition)}
          column={column}
          input={input}
          onChange={onChange}
        />
      )}
    </div>
  )
}

/** For a column that an earlier step no longer gives. */
function formerType(condition: ColumnCondition): ColumnInfo['type'] {
  if ('periods' in condition && condition.periods) return 'date'
  const value =
    'values' in condition
      ? (namedValues(condition).find((named) => named !== null) ?? '')
      : 'value' in condition
        ? condition.value
        : 0
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'number'
}

function Operands({
  condition,
  column,
  input,
  onChange,
}: ConditionProps<ColumnCondition> & { readonly column: ColumnInfo }): ReactNode {
  const range = useRangeHint(input, column.name)
  const type = isSearch(condition) ? 'text' : column.type
  if (!('value' in condition) && condition.operator !== 'between') return null
  return (
    <>
      <div className="row">
        {condition.operator === 'between' ? (
          <>
            <OperandInput
              aria-label="From"
              data-start
              type={type}
              shownAs={column.shownAs}
              value={condition.from}
              onChange={(from) => onChange({ ...condition, from })}
            />
            <span className="condition-word muted">
              {condition.excludeEnd ? 'and under' : 'and'}
            </span>
            <OperandInput
              aria-label="To"
              type={type}
              shownAs={column.shownAs}
              value={condition.to}
              onChange={(to) => onChange({ ...condition, to })}
            />
          </>
        ) : (
          <OperandInput
            aria-label="Value"
            data-start
            type={type}
            shownAs={column.shownAs}
            value={condition.value}
            onChange={(value) => onChange({ ...condition, value } as Condition)}
          />
        )}
        {isSearch(condition) && (
          <IconButton
            icon={CaseSensitive}
            label="Match case"
            aria-pressed={condition.matchCase === true}
            onClick={() => onChange({ ...condition, matchCase: !condition.matchCase })}
          />
        )}
      </div>
      {range && <p className="field-hint figures">{range}</p>}
    </>
  )
}
