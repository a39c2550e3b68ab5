// DuckDB's forms of the conversions between text and the other types. They read the usual
// spellings, which are fewer than our own parsers know.
import type { ColumnType } from '../../../../columns/vector.ts'
import { TRUTHS } from '../../../../formula/functions/conversion-functions.ts'
import type { FunctionForm, FunctionForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'
import { sqlDateFrom } from './date-from.ts'
import { sqlDuration } from './durations.ts'

const UNIT = String.raw`(?:[A-Z]{0,2}\p{Sc})`
const ISO_DATE = String.raw`^\d{4}-\d\d?-\d\d?(?:[T ](?:[01]?\d|2[0-3]):\d\d.*)?$`
const NAMED_DAYS = ['%d %b %Y', '%d %B %Y', '%b %d %Y', '%B %d %Y', '%d-%b-%y', '%d-%b-%Y']
const TIMES = ['', ' %H:%M', ' %H:%M:%S', ' %I:%M %p', ' %I:%M:%S %p']

const sqlList = (items: readonly string[]): string => `[${items.map(sqlText).join(', ')}]`

export const CONVERSION_FORMS: FunctionForms = {
  text: byType({
    number: sqlNumberAsText,
    date: sqlDateAsText,
    boolean: (value) => `${value}::VARCHAR`,
  }),
  number: byType({
    text: sqlTextAsNumber,
    date: (value) => `epoch_ms(${value})::DOUBLE`,
    boolean: (value) => `${value}::DOUBLE`,
  }),
  date: byType({
    text: sqlTextAsDate,
    number: (value) =>
      `CASE WHEN abs(${value}) <= 8.64e15 THEN epoch_ms(trunc(${value})::BIGINT) END`,
  }),
  date_from: sqlDateFrom,
  duration: sqlDuration,
  boolean: byType({ text: sqlTextAsBoolean, number: (value) => `(${value} != 0)` }),
}

/** A value that already has the type stays as it is. */
function byType(
  forms: Partial<Record<ColumnType, (value: string, setting: never) => string>>,
): FunctionForm {
  return ([value], { args, settings }) =>
    forms[args[0].type]?.(value, settings[0] as never) ?? value
}

function sqlTextAsBoolean(value: string): string {
  const cases = [...TRUTHS].map(
    ([word, truth]) => `WHEN '${word}' THEN ${truth ? 'TRUE' : 'FALSE'}`,
  )
  return `CASE lower(trim(${value})) ${cases.join(' ')} END`
}

/** JSON has the digits and the exponent that JavaScript writes, where a cast does not. */
function sqlNumberAsText(value: string): string {
  return String.raw`regexp_replace(regexp_replace(to_json(${value} + 0e0)::VARCHAR, '\.0$', ''), 'e(\d)', 'e+\1')`
}

function sqlDateAsText(value: string): string {
  return `replace(replace(strftime(${value}, '%Y-%m-%dT%H:%M:%S.%gZ'), 'T00:00:00.000Z', ''), '.000Z', 'Z')`
}

export function sqlTextAsNumber(value: string, decimal: string): string {
  const [mark, separator] = decimal === ',' ? [',', '.'] : ['.', ',']
  const whole = String.raw`\d+|[1-9]\d{0,2}(?:[${separator}' ]\d{3})+`
  const digits = String.raw`(?:(?:${whole})(?:[${mark}]\d+)?|[${mark}]\d+)(?:[eE][-+]?\d+)?`
  const number = `^[-+]?(?:${UNIT} ?-?${digits}|${digits}(?: ?(?:${UNIT}|%))?|(?i:inf|infinity))$`
  const marks = `${UNIT}|[${separator}' %]`
  const plain = `regexp_replace(regexp_extract(trim(${value}), ${sqlText(number)}), ${sqlText(marks)}, '', 'g')`
  return `try_cast(${decimal === ',' ? `replace(${plain}, ',', '.')` : plain} AS DOUBLE)`
}

export function sqlTextAsDate(value: string, dayFirst: number): string {
  const order = dayFirst ? ['%d', '%m'] : ['%m', '%d']
  const numeric = [`${order.join('/')}/%y`, `${order.join('/')}/%Y`, `${order.join('-')}-%Y`]
  const days = [...numeric, '%d.%m.%y', '%d.%m.%Y', '%Y/%m/%d', '%Y.%m.%d', ...NAMED_DAYS]
  const formats = `flatten([[_day || _time FOR _time IN ${sqlList(TIMES)}] FOR _day IN ${sqlList(days)}])`
  // DuckDB takes an offset only straight after the seconds.
  const iso = String.raw`regexp_replace(regexp_extract(trim(${value}), ${sqlText(ISO_DATE)}), '([T ]\d\d?:\d\d) *([-+Z])', '\1:00\2')`
  // Without a zone DuckDB would take the machine's, and a plain TIMESTAMP would ignore an offset.
  const zoned = String.raw`try_cast(regexp_extract(regexp_replace(${iso}, ' +([-+])', '\1'), '^.*:\d\d(?:\.\d+)?[-+][\d:]+$') AS TIMESTAMPTZ)`
  const other = String.raw`try_strptime(replace(regexp_extract(${value}, '^.*\d.*$'), ',', ''), ${formats})`
  return `date_trunc('millisecond', coalesce(make_timestamp(epoch_us(${zoned})), try_cast(${iso} AS TIMESTAMP), ${other}))`
}
