import { listOf, operandText } from '../editors/form/words.ts'
import { columnNamed } from '../format/column-type.ts'
import type { ColumnInfo, Condition, Value } from '../host/protocol.ts'
import { operatorText } from './operators.ts'

export function describeCondition(condition: Condition, columns: readonly ColumnInfo[]): string {
  if (condition.operator === 'formula') return condition.formula
  const name = condition.operator === 'inGroup' ? condition.key.column : condition.column
  const type = columnNamed(columns, name)?.type ?? 'number'
  const show = (value: Value, as = type): string => operandText(value, as)
  switch (condition.operator) {
    case 'inGroup': {
      const { key, value } = condition
      if (key.binWidth && value !== null) return `${name} is in the bin from ${show(value)}`
      const counted = key.part === 'year' || key.part === 'weekday' || key.part === 'hour'
      return `${key.part ? `${key.part} of ` : ''}${name} is ${show(value, counted ? 'number' : type)}`
    }
    case 'in':
    case 'notIn': {
      const listed = listOf(
        condition.values.map((value) => show(value)),
        'or',
      )
      return `${name} is ${condition.operator === 'in' ? '' : 'not '}${listed}`
    }
    case 'between':
      return `${name} from ${show(condition.from)} to ${condition.excludeEnd ? 'under ' : ''}${show(condition.to)}`
    default: {
      const words = operatorText(condition.operator, type)
      return 'value' in condition ? `${name} ${words} ${show(condition.value)}` : `${name} ${words}`
    }
  }
}
