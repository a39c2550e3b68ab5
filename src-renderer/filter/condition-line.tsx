import { CaseSensitive } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { IconButton } from '../design/button.tsx'
import { Select, TextInput, choicesOf } from '../design/field.tsx'
import { columnChoices, columnNamed } from '../format/column-type.ts'
import { exactText } from '../format/value.ts'
import type { ColumnInfo, ColumnType, Condition } from '../host/protocol.ts'
import { describeCondition } from './describe.ts'
import { OPERATORS, type Operand, conditionFor, fitsType, parseOperand } from './operators.ts'

const TRUTHS = choicesOf({ true: 'true', false: 'false' })
const PLACEHOLDERS = { number: 'Number', text: 'Text', date: 'YYYY-MM-DD' }

interface ConditionLineProps {
  readonly condition: Condition
  readonly columns: readonly ColumnInfo[]
  readonly onChange: (condition: Condition) => void
}

export function ConditionLine({ condition, columns, onChange }: ConditionLineProps): ReactNode {
  if (!('column' in condition) || 'values' in condition)
    return <span className="grow truncate">{describeCondition(condition, columns)}</span>
  const column = columnNamed(columns, condition.column) ?? {
    name: condition.column,
    type: 'value' in condition && typeof condition.value === 'string' ? 'text' : 'number',
  }
  const { type } = column
  const changeColumn = (name: string): void => {
    const next = columnNamed(columns, name)!
    onChange(next.type === type ? { ...condition, column: name } : conditionFor(next))
  }
  return (
    <>
      <Select
        className="grow"
        aria-label="Column"
        value={condition.column}
        choices={columnChoices(columns)}
        onChange={changeColumn}
      />
      <Select
        aria-label="Operator"
        value={condition.operator}
        choices={choicesOf(OPERATORS[type])}
        onChange={(operator) => onChange(conditionFor(column, operator, condition))}
      />
      <div className="row grow">
        {'value' in condition && (
          <OperandInput
            label="Value"
            type={type}
            value={condition.value}
            onChange={(value) => onChange({ ...condition, value } as Condition)}
          />
        )}
        {condition.operator === 'between' && (
          <>
            <OperandInput
              label="From"
              type={type}
              value={condition.from}
              onChange={(from) => onChange({ ...condition, from })}
            />
            <OperandInput
              label="To"
              type={type}
              value={condition.to}
              onChange={(to) => onChange({ ...condition, to })}
            />
          </>
        )}
        {type === 'text' && 'value' in condition && !/equals/i.test(condition.operator) && (
          <IconButton
            small
            icon={CaseSensitive}
            label="Match case"
            aria-pressed={'matchCase' in condition && condition.matchCase === true}
            onClick={() =>
              onChange({
                ...condition,
                matchCase: !('matchCase' in condition && condition.matchCase),
              } as Condition)
            }
          />
        )}
      </div>
    </>
  )
}

interface OperandInputProps {
  readonly label: string
  readonly type: ColumnType
  readonly value: Operand
  readonly onChange: (value: Operand) => void
}

function OperandInput({ label, type, value, onChange }: OperandInputProps): ReactNode {
  // Kept so that `1.` or `-0` is not rewritten while it is being typed.
  const [typed, setTyped] = useState('')
  if (type === 'boolean')
    return (
      <Select
        className="grow"
        aria-label={label}
        value={String(value)}
        choices={TRUTHS}
        onChange={(truth) => onChange(truth === 'true')}
      />
    )
  const change = (text: string): void => {
    setTyped(text)
    onChange(parseOperand(text, type))
  }
  return (
    <TextInput
      aria-label={label}
      aria-invalid={value !== '' && !fitsType(value, type)}
      placeholder={PLACEHOLDERS[type]}
      value={parseOperand(typed, type) === value ? typed : exactText(value, { type })}
      onChange={change}
    />
  )
}
