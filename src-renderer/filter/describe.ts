import { listOf, operandText } from '../editors/form/words.ts'
import { columnNamed } from '../format/column-type.ts'
import type { ColumnInfo, Condition, Value } from '../host/protocol.ts'
import { operatorText } from './operators.ts'

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday']

export function describeCondition(condition: Condition, columns: readonly ColumnInfo[]): string {
  if (condition.operator === 'formula') return condition.formula
  const name = condition.operator === 'inGroup' ? condition.key.column : condition.column
  const type = columnNamed(columns, name)?.type ?? 'number'
  const show = (value: Value, as = type): string => operandText(value, as)
  switch (condition.operator) {
    case 'inGroup': {
      const { key, value } = condition
      if (key.binWidth && typeof value === 'number') {
        // Fifteen digits leave out the noise of a sum such as 0.2 + 0.1.
        const end = Number((value + key.binWidth).toPrecision(15))
        return `${name} from ${show(value)} to under ${show(end)}`
      }
      if (key.part === 'weekday' && typeof value === 'number' && WEEKDAYS[value - 1])
        return `${name} is on a ${WEEKDAYS[value - 1]}`
      if (key.part === 'month' && value !== null)
        return `${name} is in ${show(value).replace(/-01$/, '')}`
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
