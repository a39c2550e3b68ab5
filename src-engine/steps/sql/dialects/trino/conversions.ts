import {
  END_READ,
  EXCEL_1970,
  FIRST_READ,
  LACKING_DIGITS,
  type DateReading,
} from '../../../../columns/date-readings.ts'
import { DAY, LAST_INSTANT } from '../../../../columns/time-units.ts'
import type { ColumnType } from '../../../../columns/vector.ts'
import { TRUTHS } from '../../../../formula/functions/conversion-functions.ts'
import type { FunctionForm, FunctionForms } from '../../dialect.ts'
import { FAR_YEAR } from './dates.ts'
import { failSql, unless, type Lessons } from './doubts.ts'
import { dateOfMilliseconds, millisecondsOf } from './literals.ts'
import { SPACES } from './texts.ts'

const LONG_NUMBER = 'text of a very long or very small number'
const ODD_NUMBER = 'number() of text that is not plain digits'
const ODD_DATE = 'date() of text that is not an ISO date'
const PLAIN_NUMBER = String.raw`\A *(-?[0-9]+(?:\.[0-9]+)?) *\z`
const ISO = String.raw`\A[12][0-9]{3}-[0-9]{2}-[0-9]{2}([T ]([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?Z?)?\z`

export const CONVERSION_ROUTINES = {
  short_text: String.raw`(x DOUBLE) RETURNS VARCHAR RETURNS NULL ON NULL INPUT BEGIN
  DECLARE p BIGINT DEFAULT last_place(x);
  DECLARE digits VARCHAR;
  IF x = floor(x) AND abs(x) < ${2 ** 53}e0 THEN RETURN CAST(CAST(x AS BIGINT) AS VARCHAR); END IF;
  IF abs(x) < 1e-6 OR NOT is_short(x) THEN RETURN NULL; END IF;
  SET digits = pad_start(CAST(CAST(units_of(abs(x), p) AS BIGINT) AS VARCHAR), p + 1, '0');
  RETURN IF(x < 0, '-', '') || substr(digits, 1, length(digits) - p) || '.' || rtrim(substr(digits, -p), '0');
END`,
  spell_number: `(x DOUBLE) RETURNS VARCHAR RETURN coalesce(short_text(x),
  CASE WHEN NOT is_finite(x) THEN CAST(x AS VARCHAR)
    WHEN abs(x) >= 1e-6 AND abs(x) < 1e15 THEN rtrim(CAST(CAST(x AS DECIMAL(38, 23)) AS VARCHAR), '0')
    ELSE replace(replace(CAST(x AS VARCHAR), 'E', 'e+'), 'e+-', 'e-') END)`,
  number_text: `(x DOUBLE) RETURNS VARCHAR RETURNS NULL ON NULL INPUT
  RETURN coalesce(short_text(x), ${failSql(LONG_NUMBER)})`,
  read_number: String.raw`(t VARCHAR, mark VARCHAR) RETURNS DOUBLE RETURNS NULL ON NULL INPUT
  RETURN CASE WHEN t = '' THEN NULL
    WHEN length(t) < 16 AND strpos(t, IF(mark = '.', ',', '.')) = 0 AND regexp_like(t, '\A-?[0-9]+([.,][0-9]+)?\z')
    THEN CAST(replace(t, ',', '.') AS DOUBLE) ELSE ${failSql(ODD_NUMBER)} END`,
  read_date: `(t VARCHAR) RETURNS TIMESTAMP(3) RETURNS NULL ON NULL INPUT
  RETURN CASE WHEN t = '' THEN NULL
    WHEN regexp_like(t, '${ISO}') THEN TRY_CAST(translate(t, 'TZ', ' ') AS TIMESTAMP(3))
    ELSE ${failSql(ODD_DATE)} END`,
  date_at: `(x DOUBLE) RETURNS TIMESTAMP(3)
  RETURN IF(abs(x) <= ${LAST_INSTANT}e0, ${dateOfMilliseconds('CAST(truncate(x) AS BIGINT)')})`,
  read_instant: `(x DOUBLE) RETURNS TIMESTAMP(3) RETURN IF(x >= ${FIRST_READ} AND x < ${END_READ}, date_at(x))`,
  excel_time: `(x DOUBLE) RETURNS DOUBLE
  RETURN IF(x >= 1 AND floor(x) <> 60, floor((x + IF(x < 60, 1, 0) - ${EXCEL_1970}) * ${DAY} + 5e-1))`,
  calendar_time: `(x DOUBLE, lacking VARCHAR) RETURNS DOUBLE BEGIN
  DECLARE t VARCHAR;
  IF x IS NULL OR x <> floor(x) OR x < 0 OR x >= ten_to(14 - length(lacking)) THEN RETURN NULL; END IF;
  SET t = regexp_replace(lpad(CAST(CAST(x AS BIGINT) AS VARCHAR) || lacking, 14, '0'),
    '(....)(..)(..)([01].|2[0-3])([0-5].)([0-5].)', '$1-$2-$3 $4:$5:$6');
  RETURN ${millisecondsOf('TRY_CAST(t AS TIMESTAMP(3))')};
END`,
}

const COUNTS: Readonly<Partial<Record<DateReading, (value: string) => string>>> = {
  excel: (value) => `excel_time(${value})`,
  seconds: (value) => `floor(${value} * 1000 + 5e-1)`,
  milliseconds: (value) => `truncate(${value})`,
  microseconds: (value) => `floor(${value} / 1000)`,
  nanoseconds: (value) => `floor(floor(${value} / 1000 + 5e-1) / 1000)`,
}

export function conversionForms(lessons: Lessons): FunctionForms {
  const truths = [...TRUTHS].map(
    ([word, truth]) => `WHEN '${word}' THEN ${truth ? 'TRUE' : 'FALSE'}`,
  )
  return {
    text: byType({
      number: unless(lessons, LONG_NUMBER, ([value]) => `number_text(${value})`),
      date: unless(lessons, FAR_YEAR, ([value]) => `date_text(${value})`),
      boolean: ([value]) => `CAST(${value} AS VARCHAR)`,
    }),
    number: byType({
      text: unless(
        lessons,
        ODD_NUMBER,
        ([value], { settings: [mark] }) => `read_number(${value}, '${mark}')`,
      ),
      date: ([value]) => `CAST(${millisecondsOf(value)} AS DOUBLE)`,
      boolean: ([value]) => `CAST(${value} AS DOUBLE)`,
    }),
    date: byType({
      text: unless(lessons, ODD_DATE, ([value]) => `read_date(${value})`),
      number: ([value]) => `date_at(${value})`,
    }),
    date_from([value], { args, settings }) {
      const reading = settings[0] as DateReading
      const number =
        args[0].type === 'number'
          ? value
          : `CAST(regexp_extract(${value}, '${PLAIN_NUMBER}', 1) AS DOUBLE)`
      const instant =
        COUNTS[reading]?.(number) ?? `calendar_time(${number}, '${LACKING_DIGITS[reading]}')`
      return `read_instant(${instant})`
    },
    boolean: byType({
      text: ([value]) => `CASE lower(trim(BOTH ${SPACES} FROM ${value})) ${truths.join(' ')} END`,
      number: ([value]) => `(${value} <> 0)`,
    }),
  }
}

/** A value that already has the type stays as it is. */
function byType(forms: Partial<Record<ColumnType, FunctionForm>>): FunctionForm {
  return (args, call, dialect) => forms[call.args[0].type]?.(args, call, dialect) ?? args[0]
}
