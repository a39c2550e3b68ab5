import { z } from 'zod'
import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { ShownAs } from '../../columns/vector.ts'
import { quoteName } from '../../formula/index.ts'
import { SAID } from './said-parts.ts'

export const groupKeySchema = z.strictObject({
  column: z.string(),
  /**
   * For a date. `quarter`, `month`, `week` and `day` give the date on which the period starts, and the
   * others numbers. Weeks start on Monday, which is `weekday` 1.
   */
  part: z
    .enum([
      'year',
      'quarter',
      'month',
      'week',
      'day',
      'monthOfYear',
      'dayOfYear',
      'weekday',
      'hour',
    ])
    .optional(),
  /** For a number: the key is the value rounded down to a multiple of this. */
  binWidth: z.number().positive().optional(),
  /** By default the column's name, followed by `_hour`, `_bin` and so on. */
  name: z.string().min(1).optional(),
})

export type GroupKey = z.infer<typeof groupKeySchema>

/** The function of each part that is a number. */
const COUNTED: Readonly<Record<string, string>> = {
  year: 'year',
  monthOfYear: 'month',
  dayOfYear: 'day_of_year',
  weekday: 'weekday',
  hour: 'hour',
}

export function keyFormula({ column, part, binWidth }: GroupKey, input: Schema): string {
  columnNamed(input, column, part ? ['date'] : undefined)
  if (binWidth !== undefined) return binFormula(column, binWidth, input)
  const name = quoteName(column)
  if (!part) return name
  return part in COUNTED ? `${COUNTED[part]}(${name})` : `date_trunc('${part}', ${name})`
}

export function keyShownAs({ part }: GroupKey): ShownAs | undefined {
  return part && part in SAID ? (part as ShownAs) : undefined
}

/** The value rounded down to a multiple of the width. */
export function binFormula(column: string, width: number, input: Schema): string {
  columnNamed(input, column, ['number'])
  const name = quoteName(column)
  return Number.isSafeInteger(width)
    ? `floor(${name} / ${width}) * ${width}`
    : `bin(${name}, ${width})`
}

export function keyName({ column, part, binWidth, name }: GroupKey): string {
  const suffix = part?.replace('OfYear', '_of_year') ?? (binWidth === undefined ? undefined : 'bin')
  return name ?? (suffix ? `${column}_${suffix}` : column)
}
