import { type ReactNode, useState } from 'react'
import { Select, TextInput, choicesOf } from '../../design/field.tsx'
import { columnChoices, columnNamed } from '../../format/column-type.ts'
import { exactText } from '../../format/value.ts'
import { FormulaField } from '../../forms/formula/formula-field.tsx'
import { NumberInput, OperandInput } from '../../forms/inputs.tsx'
import { type Operand, isWhole, parseOperand } from '../../forms/operand.ts'
import type { ColumnInfo, Rule, ViewInfo } from '../../host/protocol.ts'
import { RULE_LABELS, type RuleOf, blankRule, columnOf } from './rules.ts'

interface Props<Shown extends Rule = Rule> {
  readonly rule: Shown
  readonly columns: readonly ColumnInfo[]
  readonly input?: ViewInfo
  readonly onChange: (rule: Rule) => void
}

const LIMITS = [
  ['min', 'At least'],
  ['max', 'At most'],
] as const

export function RuleLine(props: Props): ReactNode {
  const { rule, columns, onChange } = props
  const column = columnNamed(columns, columnOf(rule))
  return (
    <div className="check-rule grow">
      <Select
        aria-label="Rule"
        value={rule.rule}
        choices={choicesOf(RULE_LABELS)}
        onChange={(name) => onChange(blankRule(name, column ?? columns.at(0)))}
      />
      {'column' in rule && (
        <Select
          aria-label="Column"
          value={rule.column}
          choices={columnChoices(columns)}
          onChange={(name) => onChange({ ...rule, column: name })}
        />
      )}
      <RuleFields {...props} />
    </div>
  )
}

function RuleFields({ rule, ...rest }: Props): ReactNode {
  const { columns, input, onChange } = rest
  const { type = 'text', zone } = columnNamed(columns, columnOf(rule)) ?? {}
  switch (rule.rule) {
    case 'present':
      return null
    case 'unique':
      return <UniqueColumns rule={rule} {...rest} />
    case 'known':
      return <KnownValues rule={rule} {...rest} />
    case 'range':
      return LIMITS.map(([end, label]) => (
        <OperandInput
          key={end}
          aria-label={label}
          placeholder={label}
          type={type}
          zone={zone}
          value={rule[end] ?? ''}
          onChange={(value) => onChange({ ...rule, [end]: value === '' ? undefined : value })}
        />
      ))
    case 'rowCount':
      return (
        <div className="row">
          {LIMITS.map(([end, label]) => (
            <NumberInput
              key={end}
              aria-label={label}
              placeholder={label}
              value={rule[end]}
              valid={isWhole(rule[end], 0)}
              onChange={(value) => onChange({ ...rule, [end]: value })}
            />
          ))}
        </div>
      )
    case 'pattern':
      return (
        <TextInput
          className="check-wide"
          aria-label="Pattern"
          placeholder="A regular expression for the whole text"
          value={rule.pattern}
          onChange={(pattern) => onChange({ ...rule, pattern })}
        />
      )
    case 'formula':
      return (
        <div className="check-wide">
          <FormulaField
            label="False in no row"
            placeholder="total = price * quantity"
            input={input}
            type="boolean"
            value={rule.formula}
            onChange={(formula) => onChange({ ...rule, formula })}
          />
        </div>
      )
  }
}

/** A list for each column, and one more that adds another. */
function UniqueColumns({ rule, columns, onChange }: Props<RuleOf<'unique'>>): ReactNode {
  const choose = (place: number, name: string): void => {
    const chosen = [...rule.columns]
    chosen[place] = name
    onChange({ ...rule, columns: [...new Set(chosen.filter((each) => each !== ''))] })
  }
  return (
    <div className="stack tight">
      {[...rule.columns, ''].map((name, place) => (
        <Select
          key={place}
          aria-label={place === 0 ? 'Column' : 'Together with'}
          value={name}
          choices={[
            ...(place === 0 ? [] : [{ value: '', label: name ? 'None' : 'Together with…' }]),
            ...columnChoices(columns),
          ]}
          onChange={(chosen) => choose(place, chosen)}
        />
      ))}
    </div>
  )
}

function KnownValues({ rule, columns, onChange }: Props<RuleOf<'known'>>): ReactNode {
  const { type = 'text', zone } = columnNamed(columns, rule.column) ?? {}
  // Kept so that a new line is not taken away before anything is typed on it.
  const [typed, setTyped] = useState('')
  const fitsLine = (value: Operand): boolean => /^[^\r\n]+$/.test(String(value))
  const read = (text: string): Operand[] =>
    text
      .split('\n')
      .filter(fitsLine)
      .map((line) =>
        type === 'boolean' && /^(true|false)$/.test(line)
          ? line === 'true'
          : parseOperand(line, type),
      )
  const listed = rule.values.filter(fitsLine)
  const isTyped = JSON.stringify(read(typed)) === JSON.stringify(listed)
  return (
    <textarea
      className="input check-wide"
      aria-label="Values, one on each line"
      placeholder="One value on each line"
      rows={Math.min(6, Math.max(2, listed.length))}
      spellCheck={false}
      value={isTyped ? typed : listed.map((value) => exactText(value, { type, zone })).join('\n')}
      onChange={({ target: { value: text } }) => {
        setTyped(text)
        const unlisted = rule.values.filter((value) => !fitsLine(value))
        onChange({ ...rule, values: [...read(text), ...unlisted] })
      }}
    />
  )
}
