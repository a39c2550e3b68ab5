import { z } from 'zod'
import { columnNamed, type Schema } from '../../columns/schema.ts'
import { quoteName } from '../../formula/index.ts'

export const groupKeySchema = z.strictObject({
  column: z.string(),
  /**
   * For a date. `month` and `day` give the date on which the period starts; `year`, `weekday`
   * (1 is Monday) and `hour` give numbers.
   */
  part: z.enum(['year', 'month', 'day', 'weekday', 'hour']).optional(),
  /** For a number: the key is the value rounded down to a multiple of this. */
  binWidth: z.number().positive().optional(),
  /** By default the column's name, followed by `_hour`, `_bin` and so on. */
  name: z.string().min(1).optional(),
})

export type GroupKey = z.infer<typeof groupKeySchema>

export function keyFormula({ column, part, binWidth }: GroupKey, input: Schema): string {
  columnNamed(input, column, part ? ['date'] : undefined)
  if (binWidth !== undefined) return binFormula(column, binWidth, input)
  const name = quoteName(column)
  if (part === 'month' || part === 'day') return `date_trunc('${part}', ${name})`
  return part ? `${part}(${name})` : name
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
  const suffix = part ?? (binWidth === undefined ? undefined : 'bin')
  return name ?? (suffix ? `${column}_${suffix}` : column)
}
