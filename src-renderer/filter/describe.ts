import { listOf, operandText } from '../editors/form/words.ts'
import { columnNamed } from '../format/column-type.ts'
import type { ColumnInfo, Condition, Value } from '../host/protocol.ts'
import { operatorText } from './operators.ts'
import type { ListCondition } from './ticks.ts'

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
    case 'notIn':
      return `${name} ${describeList(condition, show)}`
    case 'between':
      return `${name} from ${show(condition.from)} to ${condition.excludeEnd ? 'under ' : ''}${show(condition.to)}`
    default: {
      const words = operatorText(condition.operator, type)
      return 'value' in condition ? `${name} ${words} ${show(condition.value)}` : `${name} ${words}`
    }
  }
}

function describeList(
  { operator, values, changes = [] }: ListCondition,
  show: (value: Value) => string,
): string {
  const listed = (some: readonly Value[]): string =>
    listOf(
      some.map((value) => show(value)),
      'or',
    )
  if (changes.length === 0) return `is ${operator === 'in' ? '' : 'not '}${listed(values)}`
  const parts = [...(values.length > 0 ? [{ ticked: true, values }] : []), ...changes].map(
    (change, place) => {
      const joiner = place === 0 && change.ticked ? '' : change.ticked ? ', or ' : ', but not '
      if ('values' in change) return joiner + listed(change.values)
      return `${joiner}anything${change.search && ` with “${change.search}”`}`
    },
  )
  return operator === 'in' ? `is ${parts.join('')}` : `is none of: ${parts.join('')}`
}
