import { columnNamed } from '../format/column-type.ts'
import { exactText } from '../format/value.ts'
import type { ColumnInfo, Condition, Value } from '../host/protocol.ts'
import { OPERATORS } from './operators.ts'

const VALUES_LISTED = 5

export function describeCondition(condition: Condition, columns: readonly ColumnInfo[]): string {
  if (condition.operator === 'formula') return condition.formula
  const name = condition.operator === 'inGroup' ? condition.key.column : condition.column
  const type = columnNamed(columns, name)?.type ?? 'number'
  const show = (value: Value, as = type): string => {
    if (value === null) return 'missing'
    return typeof value === 'string' && as !== 'date'
      ? `“${value}”`
      : exactText(value, { type: as })
  }
  switch (condition.operator) {
    case 'inGroup': {
      const { key, value } = condition
      if (key.binWidth && value !== null) return `${name} is in the bin from ${show(value)}`
      const counted = key.part === 'year' || key.part === 'weekday' || key.part === 'hour'
      return `${key.part ? `${key.part} of ` : ''}${name} is ${show(value, counted ? 'number' : type)}`
    }
    case 'in':
    case 'notIn': {
      const listed = condition.values.slice(0, VALUES_LISTED).map((value) => show(value))
      const more = condition.values.length - listed.length
      return `${name} is ${condition.operator === 'in' ? '' : 'not '}${listed.join(', ')}${more > 0 ? ` or ${more} more` : ''}`
    }
    case 'between':
      return `${name} from ${show(condition.from)} to ${condition.excludeEnd ? 'under ' : ''}${show(condition.to)}`
    default: {
      const { operator } = condition
      const words =
        OPERATORS[type][operator] ?? OPERATORS.text[operator] ?? OPERATORS.number[operator]
      return 'value' in condition ? `${name} ${words} ${show(condition.value)}` : `${name} ${words}`
    }
  }
}
