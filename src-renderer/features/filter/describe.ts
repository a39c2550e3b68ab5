import { binEnd } from '../../format/bin-end.ts'
import { columnNamed } from '../../format/column-type.ts'
import { partName, partShownAs } from '../../format/date-part.ts'
import { saidText } from '../../format/shown-as.ts'
import { listOf, operandText } from '../../format/words.ts'
import type { ColumnInfo, Condition, Value } from '../../host/protocol.ts'
import { periodName } from '../../format/period.ts'
import { readPeriod } from '../../format/read-period.ts'
import { operatorText } from './operators.ts'
import type { ListCondition } from './ticks.ts'

export function describeCondition(condition: Condition, columns: readonly ColumnInfo[]): string {
  if (condition.operator === 'formula') return condition.formula
  const name = condition.operator === 'inGroup' ? condition.key.column : condition.column
  const { type = 'number', zone, shownAs } = columnNamed(columns, name) ?? {}
  const show = (value: Value, as = type): string =>
    (typeof value === 'number' && shownAs === 'duration' && saidText(value, { shownAs })) ||
    operandText(value, as, zone)
  const compared = (value: Value): string =>
    comparedText(value, show(value), condition, columnNamed(columns, name))
  switch (condition.operator) {
    case 'inGroup': {
      const { key, value } = condition
      if (key.binWidth && typeof value === 'number') {
        return `${name} from ${show(value)} to under ${show(binEnd(value, key.binWidth))}`
      }
      const said =
        typeof value === 'number' && saidText(value, { shownAs: partShownAs(key.part), zone })
      if (said && key.part !== 'dayOfYear')
        return `${name} is ${key.part === 'weekday' ? 'on a' : 'in'} ${said.replace('Week', 'the week')}`
      const counted = key.part === 'year' || key.part === 'dayOfYear' || key.part === 'hour'
      return `${key.part ? `${partName(key.part)} of ` : ''}${name} is ${show(value, counted ? 'number' : type)}`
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
