import { DATE_READINGS } from '../../columns/date-readings.ts'
import { MONTH_LANGUAGES } from '../../columns/parse/month-names.ts'
import type { ReadOverrides, Warning } from '../../io/read-options.ts'
import { isRecord, requireChoice, requireText, requireWhole, wrongArgument } from './checks.ts'

type Check = (what: string, value: unknown) => unknown

const oneOf =
  (...choices: unknown[]): Check =>
  (what, value) =>
    requireChoice(what, value, choices)

const listOf =
  (check: Check): Check =>
  (what, value) => {
    if (!Array.isArray(value)) throw wrongArgument(what, 'an array', value)
    for (const item of value) check(what, item)
  }

const CHECKS: Readonly<Record<keyof ReadOverrides, Check>> = {
  rules: oneOf(1),
  type: oneOf('csv', 'json', 'xlsx', 'parquet', 'arrow'),
  delimiter: requireText,
  quote: requireText,
  escape: oneOf('double', 'backslash'),
  lineEnd: requireText,
  encoding: requireText,
  header: oneOf(true, false),
  skipRows: (what, value) => requireWhole(what, value, 0),
  split: oneOf('delimiter', 'spaces', 'fixed', 'drawn'),
  widths: listOf((what, value) => requireWhole(what, value, 1)),
  comment: requireText,
  table: (what, value) => requireWhole(what, value, 0),
  headerRows: (what, value) => requireWhole(what, value, 1),
  rowNames: oneOf(true, false),
  missing: listOf(requireText),
  dropTotals: oneOf(true, false),
  dropReportLines: oneOf(true, false),
  monthLanguage: oneOf(...MONTH_LANGUAGES),
  yearFirst: oneOf(true, false),
  trailingMinus: oneOf(true, false),
  unwrap: oneOf(true, false),
  decimal: oneOf('.', ','),
  dayFirst: oneOf(true, false),
  usualDayFirst: oneOf(true, false),
  sheet: (what, value) => typeof value === 'string' || requireWhole(what, value, 0),
  rootPath: requireText,
  jsonLayout: oneOf('indexed', 'keyed', 'object'),
  member: requireText,
  dateReadings(what, value) {
    if (!isRecord(value)) throw wrongArgument(what, 'readings by column name', value)
    for (const [name, reading] of Object.entries(value)) {
      requireChoice(`The reading of ${JSON.stringify(name)}`, reading, DATE_READINGS)
    }
  },
  types(what, value) {
    if (value === 'text') return
    if (!isRecord(value)) throw wrongArgument(what, '"text" or types by column name', value)
    for (const [name, type] of Object.entries(value)) {
      requireChoice(`The type of ${JSON.stringify(name)}`, type, [
        'number',
        'text',
        'date',
        'boolean',
      ])
    }
  },
}

/** Throws for an override that makes no sense, and warns of a name that is none. */
export function checkOverrides(options: ReadOverrides): {
  overrides: ReadOverrides
  warnings: Warning[]
} {
  const known: [string, unknown][] = []
  const warnings: Warning[] = []
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue
    if (Object.hasOwn(CHECKS, name)) {
      CHECKS[name as keyof ReadOverrides](`The option ${name}`, value)
      known.push([name, value])
    } else {
      const message = `There is no option ${JSON.stringify(name)}, so it was ignored.`
      warnings.push({ code: 'option', message })
    }
  }
  return { overrides: Object.fromEntries(known), warnings }
}
