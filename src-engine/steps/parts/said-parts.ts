// The parts of a date as people say them.
import { quoteName } from '../../formula/index.ts'

/** 2024 began on a Monday. */
export const SAID: Readonly<Record<string, ((key: string) => string) | undefined>> = {
  quarter: (key) => `if(isnull(${key}), null, concat('Q', quarter(${key}), ' ', year(${key})))`,
  month: (key) => `format_date(${key}, '%b %Y')`,
  week: (key) => `replace(format_date(${key}, 'Week of %d %b %Y'), 'of 0', 'of ')`,
  monthOfYear: (key) => `format_date(date_add('month', ${key} - 1, '2024-01-01'), '%B')`,
  dayOfYear: (key) => `if(isnull(${key}), null, concat('Day ', ${key}))`,
  weekday: (key) => `format_date(date_add('day', ${key} - 1, '2024-01-01'), '%A')`,
}

/** A formula for the text that people use for a value of the key, which the column `name` holds. */
export function saidFormula({ part }: { readonly part?: string }, name: string): string {
  return SAID[part ?? '']?.(quoteName(name)) ?? `text(${quoteName(name)})`
}
