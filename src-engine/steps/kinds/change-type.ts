import { z } from 'zod'
import { DATE_READINGS } from '../../columns/date-readings.ts'
import { DURATION_UNITS } from '../../columns/durations.ts'
import { readValues } from '../../columns/read-value.ts'
import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { quoteName, quoteText, readingFormula } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { columnList, defineKind, stepSchema } from '../define-kind.ts'
import { ask, type Asking } from '../question.ts'

const schema = stepSchema('changeType', {
  column: z.string(),
  /** They are changed in the same way. */
  moreColumns: columnList.optional(),
  type: z.enum(['number', 'text', 'date', 'boolean']),
  /** From text to number. By default a point. */
  decimal: z.enum(['.', ',']).optional(),
  /** To number: reads times and durations as seconds. It is the unit of the formula `duration`. */
  duration: z.enum(DURATION_UNITS).optional(),
  /** From text to date: whether 01/02/2024 is in February. */
  dayFirst: z.boolean().optional(),
  /** Between text and date, such as `%d/%m/%Y`. By default any usual form is read, and ISO written. */
  format: z.string().optional(),
  /** To date: what a number, or text of digits, means. Without it a number is milliseconds. */
  reading: z.enum(DATE_READINGS).optional(),
  /** From number to text: whole numbers from 0 up get zeros in front, up to this many digits. */
  digits: z.int().min(1).max(40).optional(),
  /** A value that cannot be converted becomes missing, or makes the step fail. */
  onFailure: z.enum(['missing', 'fail']),
})

export const changeType = defineKind(schema, {
  *plan(step, input) {
    const conversions = eachConversion(step, input)
    for (const conversion of step.onFailure === 'fail' ? conversions : []) {
      const { count, examples } = yield* askFailures(conversion, input)
      if (count === 0) continue
      const amount = count === 1 ? '1 value' : `${count.toLocaleString('en-US')} values`
      throw new OctopusError(
        'column',
        `${amount} of column ${JSON.stringify(conversion.column)} cannot become ${step.type}, such as ` +
          `${JSON.stringify(examples[0])}. Replace them first, or let them become missing.`,
      )
    }
    const columns = conversions.map((each) => ({
      name: each.column,
      formula: conversionFormula(each, input),
    }))
    return columns.length > 0 ? [{ verb: 'compute', columns }] : []
  },
  leaves: ({ column, moreColumns }, name) => column !== name && !moreColumns?.includes(name),
})

export type Conversion = Omit<z.infer<typeof schema>, 'id' | 'enabled' | 'kind' | 'onFailure'>

/** A conversion for each of the columns that it changes. */
export function eachConversion(conversion: Conversion, input: Schema): Conversion[] {
  const { column: first, moreColumns = [], type, duration } = conversion
  return [...new Set([first, ...moreColumns])]
    .filter((column) => columnNamed(input, column).type !== type || (type === 'number' && duration))
    .map((column) => ({ ...conversion, column }))
}

/** Values that a change of type would lose. Blank text is not counted. */
export interface ConversionFailures {
  readonly count: number
  /** The first few that differ. */
  readonly examples: readonly Value[]
}

export const EXAMPLES = 5
const EXAMPLE_ROWS = 1000
const EXAMPLE_LENGTH = 100

export function* askFailures(conversion: Conversion, input: Schema): Asking<ConversionFailures> {
  const { type } = columnNamed(input, conversion.column)
  const converted = conversionFormula(conversion, input)
  if (conversion.type === 'text' || conversion.type === type) return { count: 0, examples: [] }
  const name = quoteName(conversion.column)
  const isFilled = type === 'text' ? `trim(${name}) != ''` : `not isnull(${name})`
  return yield* ask({
    operations: [
      { verb: 'select', columns: [conversion.column] },
      { verb: 'filter', formula: `isnull(${converted}) and ${isFilled}` },
    ],
    read({ vectors, rowCount }) {
      const examples = [...new Set(readValues(vectors[0], 0, Math.min(rowCount, EXAMPLE_ROWS)))]
        .slice(0, EXAMPLES)
        .map((value) => (typeof value === 'string' ? value.slice(0, EXAMPLE_LENGTH) : value))
      return { count: rowCount, examples }
    },
  })
}

export function conversionFormula(
  { column, type, decimal, duration, dayFirst, format, reading, digits }: Conversion,
  input: Schema,
): string {
  const from = columnNamed(input, column).type
  const name = quoteName(column)
  if (type === 'number' && duration) {
    columnNamed(input, column, ['text', 'number'])
    return `duration(${name}, '${duration}')`
  }
  if ([from, type].sort().join() === 'boolean,date') {
    throw new OctopusError(
      'column',
      `Column ${JSON.stringify(column)} is ${from}, which cannot become ${type}.`,
    )
  }
  if (from === 'text' && type === 'number' && decimal === ',') return `number(${name}, ',')`
  if (from === 'text' && type === 'date' && format)
    return `parse_date(${name}, ${quoteText(format)})`
  if (type === 'date' && from !== 'date' && reading)
    return readingFormula(name, from, reading, dayFirst)
  if (from === 'number' && type === 'text' && digits) {
    const padded = `pad_start(text(${name}), ${digits}, '0')`
    return `if(${name} >= 0 and ${name} = floor(${name}), ${padded}, text(${name}))`
  }
  if (from === 'text' && type === 'date' && dayFirst) return `date(${name}, true)`
  if (from === 'date' && type === 'text' && format)
    return `format_date(${name}, ${quoteText(format)})`
  return `${type}(${name})`
}
