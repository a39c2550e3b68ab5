import {
  CLOCK_FORM,
  SECONDS_IN,
  WORDED_FORM,
  WORDED_SECONDS,
  type DurationUnit,
} from '../../../../columns/durations.ts'
import type { FunctionForm } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'
import { TEXT_FORMS } from './texts.ts'

const CLOCK_GROUPS = ['minus', 'days', 'n1', 'n2', 'n3', 'fraction', 'half']
const AMOUNTS = WORDED_SECONDS.map((_, index) => `n${index}`)

const has = (group: string): string => `(_match.${group} != '')`
const amount = (group: string): string => `coalesce(try_cast(_match.${group} AS DOUBLE), 0)`

export const sqlDuration: FunctionForm = ([value], call, dialect) => {
  const unit = call.settings[0] as DurationUnit
  if (call.args[0].type === 'number') return rounded(`${value} * ${SECONDS_IN[unit]}`)
  const text = `lower(${TEXT_FORMS.trim([value], call, dialect)})`
  const read = (form: RegExp, groups: readonly string[], seconds: string): string => {
    const match = `regexp_extract(${text}, ${sqlText(form.source)}, [${groups.map(sqlText).join(', ')}])`
    return `list_transform([${match}], lambda _match: if(${has('minus')}, -1, 1) * ${seconds})[1]`
  }
  const sum = AMOUNTS.map((group, index) => `${amount(group)} * ${WORDED_SECONDS[index]}`)
  const worded = `CASE WHEN ${AMOUNTS.map(has).join(' OR ')} THEN ${sum.join(' + ')} END`
  return rounded(
    `coalesce(${read(CLOCK_FORM, CLOCK_GROUPS, clockSql(unit))}, ${read(WORDED_FORM, ['minus', ...AMOUNTS], worded)})`,
  )
}

function rounded(seconds: string): string {
  return `(round(${seconds} * 1e6) / 1e6 + 0e0)`
}

function clockSql(unit: DurationUnit): string {
  const fits = `if(${has('half')}, NOT (${has('minus')} OR ${has('days')}) AND ${amount('n1')} <= 12, ${has('n2')})`
  const isMinutes = `NOT (${['n3', 'half', 'days'].map(has).join(' OR ')})${unit === 'hour' ? ` AND ${has('fraction')}` : ''}`
  const lead = `if(${has('half')}, ${amount('n1')} % 12 + if(_match.half = 'p', 12, 0), ${amount('n1')})`
  const whole = `(${lead} * 60 + ${amount('n2')}) * if(${isMinutes}, 1, 60) + ${amount('n3')}`
  return `CASE WHEN ${fits} THEN ${amount('days')} * 86400 + ${whole} + ${amount('fraction')} END`
}
