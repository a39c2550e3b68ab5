import {
  END_READ,
  EXCEL_1970,
  FIRST_READ,
  LACKING_DIGITS,
  PLAIN_NUMBER,
  type DateReading,
} from '../../../../columns/date-readings.ts'
import { DAY } from '../../../../columns/time-units.ts'
import type { Call } from '../../../../formula/expression.ts'
import { sqlText } from '../../quote.ts'

const COUNTS_SQL: Readonly<Partial<Record<DateReading, (value: string) => string>>> = {
  excel: (value) =>
    `CASE WHEN ${value} >= 1 AND floor(${value}) != 60 THEN floor((${value} + (${value} < 60)::INTEGER - ${EXCEL_1970}) * ${DAY} + 0.5) END`,
  seconds: (value) => `floor(${value} * 1000 + 0.5)`,
  milliseconds: (value) => `trunc(${value})`,
  microseconds: (value) => `floor(${value} / 1000)`,
  nanoseconds: (value) => `floor(floor(${value} / 1000 + 0.5) / 1000)`,
}

export function sqlDateFrom([value]: readonly string[], { args, settings }: Call): string {
  const reading = settings[0] as DateReading
  const number =
    args[0].type === 'number'
      ? value
      : `try_cast(regexp_extract(${value}, ${sqlText(PLAIN_NUMBER.source)}, 1) AS DOUBLE)`
  const instant = COUNTS_SQL[reading]?.(number) ?? calendarSql(number, LACKING_DIGITS[reading]!)
  return `CASE WHEN ${instant} BETWEEN ${FIRST_READ} AND ${END_READ - 1} THEN epoch_ms((${instant})::BIGINT) END`
}

function calendarSql(value: string, lacking: string): string {
  const width = 14 - lacking.length
  const digits = `lpad(${value}::BIGINT::VARCHAR, ${width}, '0') || '${lacking}'`
  const fits = `${value} = floor(${value}) AND ${value} >= 0 AND ${value} < 1e${width}`
  return `CASE WHEN ${fits} THEN epoch_ms(try_strptime(${digits}, '%Y%m%d%H%M%S')) END`
}
