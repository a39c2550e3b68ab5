import { formatValue } from '../../columns/format-value.ts'
import { parseDateText } from '../../columns/parse/parse-date.ts'
import { parseNumberText } from '../../columns/parse/parse-number.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { Scalar } from '../expression.ts'
import { sqlDateAsText, sqlNumberAsText, sqlTextAsDate, sqlTextAsNumber } from './conversion-sql.ts'
import { DATE_FROM } from './date-from.ts'
import { withinRange } from './date-units.ts'
import { boolean, text, type FunctionDefinition, type Parameter } from './definition.ts'

/** How a value of one type is converted, and DuckDB's form of that. */
interface Conversion {
  readonly cell: (value: never, setting: never) => Scalar
  readonly sql: (value: string, setting: never) => string
}

const TRUTHS = new Map([
  ...['true', 'yes', '1'].map((word) => [word, 1] as const),
  ...['false', 'no', '0'].map((word) => [word, 0] as const),
])
const DOTTED = /^\s*\d\d?\.\d/
const UNCHANGED: Conversion = { cell: (value) => value, sql: (value) => value }

function converter(
  to: ColumnType,
  help: string,
  conversions: Readonly<Partial<Record<ColumnType, Conversion>>>,
  setting?: Parameter,
): FunctionDefinition {
  const accepts = [...Object.keys(conversions), to] as ColumnType[]
  return {
    name: to,
    help,
    parameters: [{ name: 'value', type: 'same', accepts }, ...(setting ? [setting] : [])],
    returns: to,
    cell: ({ args, settings }) => {
      const { cell } = conversions[args[0].type] ?? UNCHANGED
      return (value) => cell(value, settings[0] as never)
    },
    sql: ([value], { args, settings }) =>
      (conversions[args[0].type] ?? UNCHANGED).sql(value, settings[0] as never),
  }
}

export const CONVERSION_FUNCTIONS: readonly FunctionDefinition[] = [
  converter('text', 'The value as text. A date is written year first.', {
    number: { cell: (value: number) => formatValue(value + 0, 'number'), sql: sqlNumberAsText },
    date: { cell: (value: number) => formatValue(value, 'date'), sql: sqlDateAsText },
    boolean: { cell: (value: number) => String(value === 1), sql: (value) => `${value}::VARCHAR` },
  }),
  converter(
    'number',
    "Reads text such as '$1,234.50', or '1.234,50' with ',' as the decimal sign. A date gives milliseconds since 1970.",
    {
      text: { cell: parseNumberText, sql: sqlTextAsNumber },
      date: { ...UNCHANGED, sql: (value) => `epoch_ms(${value})::DOUBLE` },
      boolean: { ...UNCHANGED, sql: (value) => `${value}::DOUBLE` },
    },
    {
      ...text('decimal'),
      fallback: '.',
      setting: (sign: string) =>
        sign === '.' || sign === ',' ? undefined : "The decimal sign is '.' or ','.",
    },
  ),
  converter(
    'date',
    'Reads text in any usual form, or milliseconds since 1970. With day_first, 01/02/2024 is in February.',
    {
      text: {
        cell: (value: string, dayFirst: number) =>
          parseDateText(value, dayFirst === 1 || DOTTED.test(value)),
        sql: sqlTextAsDate,
      },
      number: {
        cell: (value: number) => withinRange(Math.trunc(value)),
        sql: (value) =>
          `CASE WHEN abs(${value}) <= 8.64e15 THEN epoch_ms(trunc(${value})::BIGINT) END`,
      },
    },
    { ...boolean('day_first'), fallback: 0, setting: () => undefined },
  ),
  DATE_FROM,
  converter('boolean', 'Reads true, yes or 1 and false, no or 0. Any number but 0 is true.', {
    text: {
      cell: (value: string) => TRUTHS.get(value.trim().toLowerCase()) ?? NaN,
      sql: (value) =>
        `CASE lower(trim(${value})) ${[...TRUTHS].map(([word, truth]) => `WHEN '${word}' THEN ${truth ? 'TRUE' : 'FALSE'}`).join(' ')} END`,
    },
    number: { cell: (value: number) => +(value !== 0), sql: (value) => `(${value} != 0)` },
  }),
]
