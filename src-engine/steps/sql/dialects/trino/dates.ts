// A date is a TIMESTAMP(3) that holds UTC. Each conversion names its zone, and each word is spelled
// here, so that neither the session's zone nor its language matters.
import { dateWriter, piecesOf } from '../../../../formula/functions/date-format.ts'
import { MILLISECONDS, MONTHS } from '../../../../formula/functions/date-units.ts'
import type { FunctionForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'
import { each } from '../standard.ts'
import { failSql, unless, type Lessons } from './doubts.ts'

const FAR_MOVE = 'date_add() that goes thousands of years'
export const FAR_YEAR = 'text of a date outside the years 1 to 9999'
const DATE = 'TIMESTAMP(3)'
const STRICT = 'RETURNS NULL ON NULL INPUT'

export const DATE_ROUTINES = {
  // Trino's own takes only a count of 32 bits.
  plus_milliseconds: `(n BIGINT, t ${DATE}) RETURNS ${DATE}
  RETURN date_add('millisecond', n % 86400000, date_add('day', n / 86400000, t))`,
  whole_units: `(n DOUBLE, most DOUBLE) RETURNS BIGINT
  RETURN IF(abs(n) > most, ${failSql(FAR_MOVE)}, CAST(truncate(n) AS BIGINT))`,
  months_between: `(a ${DATE}, b ${DATE}) RETURNS BIGINT ${STRICT} BEGIN
  DECLARE n BIGINT DEFAULT abs(12 * (year(b) - year(a)) + month(b) - month(a));
  RETURN IF(b < a, -1, 1) * IF(date_add('month', n, least(a, b)) > greatest(a, b), n - 1, n);
END`,
  wall_time: `(t ${DATE}, tz VARCHAR) RETURNS ${DATE}
  RETURN CAST(at_timezone(with_timezone(t, 'UTC'), tz) AS ${DATE})`,
  offset_at: `(t ${DATE}, tz VARCHAR) RETURNS BIGINT RETURN date_diff('millisecond', t, wall_time(t, tz))`,
  instant_of: `(wall ${DATE}, tz VARCHAR) RETURNS ${DATE} ${STRICT} BEGIN
  DECLARE a ${DATE} DEFAULT date_add('millisecond', -offset_at(date_add('day', -1, wall), tz), wall);
  DECLARE b ${DATE} DEFAULT date_add('millisecond', -offset_at(date_add('day', 1, wall), tz), wall);
  RETURN IF(a <> b AND wall_time(a, tz) <> wall AND wall_time(b, tz) = wall, b, a);
END`,
  usual_year: `(t ${DATE}) RETURNS ${DATE} RETURN IF(year(t) < 1 OR year(t) > 9999, ${failSql(FAR_YEAR)}, t)`,
  time_text: `(t ${DATE}) RETURNS VARCHAR
  RETURN replace(format_datetime(usual_year(t), 'yyyy-MM-dd''T''HH:mm:ss.SSS'), '.000', '')`,
  date_text: `(t ${DATE}) RETURNS VARCHAR RETURN replace(time_text(t) || 'Z', 'T00:00:00Z', '')`,
  local_text: `(t ${DATE}, tz VARCHAR) RETURNS VARCHAR ${STRICT} BEGIN
  DECLARE midnight ${DATE} DEFAULT date_trunc('day', wall_time(t, tz));
  DECLARE minutes BIGINT DEFAULT CAST(ceil(offset_at(t, tz) / 6e4) AS BIGINT);
  IF instant_of(midnight, tz) = t THEN RETURN date_text(midnight); END IF;
  RETURN time_text(date_add('minute', minutes, t)) || IF(minutes < 0, '-', '+')
    || lpad(CAST(abs(minutes) / 60 AS VARCHAR), 2, '0') || ':' || lpad(CAST(abs(minutes) % 60 AS VARCHAR), 2, '0');
END`,
}

/** Joda's patterns for the fields that are digits. */
// prettier-ignore
const DIGITS: Readonly<Record<string, string>> = {
  '%Y': 'yyyy', '%y': 'yy', '%m': 'MM', '%d': 'dd', '%j': 'DDD', '%H': 'HH', '%I': 'hh', '%M': 'mm', '%S': 'ss', '%g': 'SSS',
}

export function dateForms(lessons: Lessons): FunctionForms {
  const zoned = (routine: string): FunctionForms[string] => {
    return ([value], { settings: [zone] }) => `${routine}(${value}, ${sqlText(zone as string)})`
  }
  return {
    ...each(
      'year quarter month week day day_of_year hour minute second',
      ([value], { name }) => `CAST(${name}(${value}) AS DOUBLE)`,
    ),
    iso_year: ([value]) => `CAST(year_of_week(${value}) AS DOUBLE)`,
    weekday: ([value]) => `CAST(day_of_week(${value}) AS DOUBLE)`,
    date_trunc: ([value], { settings: [unit] }) => `date_trunc('${unit}', ${value})`,
    date_diff([start, end], { settings: [unit] }) {
      const months = MONTHS.get(unit as string)
      const count = months
        ? `months_between(${start}, ${end}) / ${months}`
        : `date_diff('millisecond', ${start}, ${end}) / ${MILLISECONDS.get(unit as string)}`
      return `CAST(${count} AS DOUBLE)`
    },
    date_add: unless(lessons, FAR_MOVE, ([count, value], { settings: [unit] }) => {
      const months = MONTHS.get(unit as string)
      const size = months ?? MILLISECONDS.get(unit as string)!
      const most = Math.floor((months ? 1e5 : 3e14) / size)
      const args = `whole_units(${count}, ${most}e0) * ${size}, ${value}`
      return months ? `date_add('month', ${args})` : `plus_milliseconds(${args})`
    }),
    format_date: unless(lessons, FAR_YEAR, ([value], { settings: [format] }) => {
      const pieces = piecesOf(format as string).map((piece) => pieceSql(piece, value))
      return `(${pieces.join(' || ')})`
    }),
    'wall time': zoned('wall_time'),
    'instant of': zoned('instant_of'),
    'local text': unless(lessons, FAR_YEAR, zoned('local_text')),
    'moved like': ([instant, from, to]) =>
      `date_add('millisecond', date_diff('millisecond', ${from}, ${to}), ${instant})`,
  }
}

function pieceSql(piece: string, date: string): string {
  if (piece[0] !== '%' || piece === '%%') return sqlText(piece.replace('%%', '%'))
  if (piece in DIGITS) return `format_datetime(usual_year(${date}), '${DIGITS[piece]}')`
  const words = (count: number, instant: (index: number) => number): string =>
    `ARRAY[${Array.from({ length: count }, (_, index) => sqlText(dateWriter(piece)(instant(index)))).join(', ')}]`
  if (piece === '%p') return `ARRAY['AM', 'PM'][hour(${date}) / 12 + 1]`
  // 2024 began on a Monday.
  return /%[bB]/.test(piece)
    ? `${words(12, (month) => Date.UTC(2024, month))}[month(${date})]`
    : `${words(7, (day) => Date.UTC(2024, 0, day + 1))}[day_of_week(${date})]`
}
