import { binEnd } from '../../format/bin-end.ts'
import { columnNamed } from '../../format/column-type.ts'
import { listOf, operandText } from '../../format/words.ts'
import type { ColumnInfo, Condition, Value } from '../../host/protocol.ts'
import { WEEKDAYS, periodName } from '../../format/period.ts'
import { readPeriod } from '../../format/read-period.ts'
import { operatorText } from './operators.ts'
import type { ListCondition } from './ticks.ts'

export function describeCondition(condition: Condition, columns: readonly ColumnInfo[]): string {
  if (condition.operator === 'formula') return condition.formula
  const name = condition.operator === 'inGroup' ? condition.key.column : condition.column
  const { type = 'number', zone } = columnNamed(columns, name) ?? {}
  const show = (value: Value, as = type): string => operandText(value, as, zone)
  const compared = (value: Value): string =>
    comparedText(value, show(value), condition, columnNamed(columns, name))
  switch (condition.operator) {
    case 'inGroup': {
      const { key, value } = condition
      if (key.binWidth && typeof value === 'number') {
        return `${name} from ${show(value)} to under ${show(binEnd(value, key.binWidth))}`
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
      return `${name} ${describeList(condition, compared)}`
    case 'between':
      return `${name} from ${compared(condition.from)} to ${condition.excludeEnd ? 'under ' : ''}${compared(condition.to)}`
    default: {
      const words = operatorText(condition.operator, type)
      return 'value' in condition
        ? `${name} ${words} ${compared(condition.value)}`
        : `${name} ${words}`
    }
  }
}

/** A whole day is given in words, and a midnight with its time wherever the two would differ. */
function comparedText(
  value: Value,
  text: string,
  condition: Condition,
  column?: ColumnInfo,
): string {
  if (typeof value === 'string' && 'periods' in condition && condition.periods) {
    const { period } = readPeriod(value)
    return period ? periodName(period) : text
  }
  const { operator } = condition
  const onlyStarts =
    operator === 'less' ||
    operator === 'greaterOrEqual' ||
    (operator === 'between' && condition.excludeEnd)
  const hasTimes = column?.type === 'date' && column.resolution !== 'day'
  return hasTimes && !onlyStarts && /^\d{4}-\d\d-\d\d$/.test(text) ? `${text} 00:00:00` : text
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
