import {
  DURATION_UNITS,
  parseDuration,
  SECONDS_IN,
  secondsOf,
  type DurationUnit,
} from '../../columns/durations.ts'
import { formatValue } from '../../columns/format-value.ts'
import { parseDateText } from '../../columns/parse/parse-date.ts'
import { parseNumberText } from '../../columns/parse/parse-number.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { Scalar } from '../expression.ts'
import { DATE_FROM } from './date-from.ts'
import { withinRange } from './date-units.ts'
import { boolean, text, type FunctionDefinition, type Parameter } from './definition.ts'

type Conversion = (value: never, setting: never) => Scalar

export const TRUTHS = new Map([
  ...['true', 'yes', '1'].map((word) => [word, 1] as const),
  ...['false', 'no', '0'].map((word) => [word, 0] as const),
])
const DOTTED = /^\s*\d\d?\.\d/
const UNCHANGED: Conversion = (value) => value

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
      const convert = conversions[args[0].type] ?? UNCHANGED
      return (value) => convert(value, settings[0] as never)
    },
  }
}

export const CONVERSION_FUNCTIONS: readonly FunctionDefinition[] = [
  converter('text', 'The value as text. A date is written year first.', {
    number: (value: number) => formatValue(value + 0, 'number'),
    date: (value: number) => formatValue(value, 'date'),
    boolean: (value: number) => String(value === 1),
  }),
  converter(
    'number',
    "Reads text such as '$1,234.50', or '1.234,50' with ',' as the decimal sign. A date gives milliseconds since 1970.",
    { text: parseNumberText, date: UNCHANGED, boolean: UNCHANGED },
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
      text: (value: string, dayFirst: number) =>
        parseDateText(value, dayFirst === 1 || DOTTED.test(value)),
      number: (value: number) => withinRange(Math.trunc(value)),
    },
    { ...boolean('day_first'), fallback: 0, setting: () => undefined },
  ),
  DATE_FROM,
  {
    name: 'duration',
    help: "Seconds, shown as 8:15. Reads '8:15', '8:15 PM' or '1h 30m'. The unit says what a number counts: with 'minute', 3:45 is under four minutes.",
    parameters: [
      { name: 'value', type: 'same', accepts: ['text', 'number'] },
      {
        ...text('unit'),
        fallback: 'hour',
        setting: (unit: DurationUnit) =>
          DURATION_UNITS.includes(unit) ? undefined : "The unit is 'hour', 'minute' or 'second'.",
      },
    ],
    returns: 'number',
    cell({ args, settings }) {
      const unit = settings[0] as DurationUnit
      return args[0].type === 'text'
        ? (value: string) => parseDuration(value, unit)
        : (value: number) => secondsOf(value, SECONDS_IN[unit])
    },
  },
  converter('boolean', 'Reads true, yes or 1 and false, no or 0. Any number but 0 is true.', {
    text: (value: string) => TRUTHS.get(value.trim().toLowerCase()) ?? NaN,
    number: (value: number) => +(value !== 0),
  }),
]
