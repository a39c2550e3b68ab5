import type { FunctionForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'
import { each } from '../standard.ts'

export const DATE_FORMS: FunctionForms = {
  ...each(
    'year quarter month week day hour minute second',
    ([value], { name }) => `${name}(${value})::DOUBLE`,
  ),
  iso_year: ([value]) => `isoyear(${value})::DOUBLE`,
  weekday: ([value]) => `isodow(${value})::DOUBLE`,
  day_of_year: ([value]) => `dayofyear(${value})::DOUBLE`,
  date_trunc: ([value], { settings: [unit] }) => `date_trunc('${unit}', ${value})::TIMESTAMP`,
  date_diff: ([start, end], { settings: [unit] }) =>
    `date_sub('${unit}', ${start}, ${end})::DOUBLE`,
  date_add: ([count, value], { settings: [unit] }) =>
    `try(${value} + INTERVAL 1 ${String(unit).toUpperCase()} * trunc(${count})::BIGINT)`,
  parse_date: ([value], { settings: [format] }) =>
    `try_strptime(${value}, ${sqlText(format as string)})`,
  format_date: ([value], { settings: [format] }) =>
    `strftime(${value}, ${sqlText(format as string)})`,
}
