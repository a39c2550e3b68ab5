// Conditions that compare a date column with what was typed.
import { exactText } from '../../../format/value.ts'
import type { Operand } from '../../../forms/operand.ts'
import type { ColumnInfo, Condition } from '../../../host/protocol.ts'
import { isBackwards, periodName } from '../../../format/period.ts'
import { readPeriod } from '../../../format/read-period.ts'

export type Comparison = Extract<Condition, { periods?: boolean }>

const EFFECTS = {
  equals: 'Keeps all of',
  notEquals: 'Leaves out all of',
  less: 'Keeps dates before the start of',
  lessOrEqual: 'Keeps dates up to the end of',
  greater: 'Keeps dates after the end of',
  greaterOrEqual: 'Keeps dates from the start of',
}

export function isComparison(condition: Condition): condition is Comparison {
  return condition.operator === 'between' || condition.operator in EFFECTS
}

/** Text that is no period stays as typed, and so leaves the step incomplete. */
export function asPeriod(operand: Operand, column: ColumnInfo): string {
  const text = exactText(operand, column)
  return readPeriod(text).period ?? text
}

/** With each date meaning what it would if it were typed now. */
export function withPeriods(condition: Comparison, column: ColumnInfo): Comparison {
  if (condition.operator !== 'between')
    return { ...condition, value: asPeriod(condition.value, column), periods: true }
  const [from, to] = [condition.from, condition.to].map((end) => asPeriod(end, column))
  return { ...condition, from, to, periods: true }
}

/** For a column that an earlier step has turned into another type. */
export function withoutPeriods<C extends Condition>(condition: C): C {
  const { periods: _periods, ...rest } = condition as Comparison
  return rest as C
}

/** What the condition keeps, or why it is refused. Neither while a date is yet to be typed. */
export function meaningOf(
  condition: Comparison,
  column: ColumnInfo,
): { readonly effect?: string; readonly problem?: string } {
  const isRange = condition.operator === 'between'
  const texts = (isRange ? [condition.from, condition.to] : [condition.value]).map((operand) =>
    asPeriod(operand, column),
  )
  const problem = texts.map((text) => text && readPeriod(text).problem).find(Boolean)
  if (problem) return { problem }
  if (texts.includes('')) return {}
  const [first, second] = texts.map(periodName)
  if (!isRange) return { effect: `${EFFECTS[condition.operator]} ${first}.` }
  if (isBackwards(texts[0], texts[1]))
    return { problem: `${second} is before ${first}. Put the earlier date first.` }
  const end = condition.excludeEnd ? 'start' : 'end'
  return { effect: `${EFFECTS.greaterOrEqual} ${first} to the ${end} of ${second}.` }
}
