import { z } from 'zod'
import { OUTPUT_FORMATS, type OutputFormat } from '../../src-engine/io/write-options.ts'
import { columnFormatSchema } from '../../src-engine/steps/parts/format-schema.ts'

export interface RequestType<Schema, Result> {
  readonly schema: Schema
  /** Never set: it only carries the type. */
  readonly result?: [Result]
}

/** Declares a request by the fields of its argument and the type of its result. */
export function request<Fields extends z.ZodRawShape>(fields: Fields) {
  const schema = z.strictObject(fields)
  return { gives: <Result>(): RequestType<typeof schema, Result> => ({ schema }) }
}

export const id = z.string().min(1).max(100)
export const index = z.int().nonnegative()
/** Only the page reads it. */
export const layout = z.string().max(2 ** 20)
export const themeSchema = z.enum(['system', 'light', 'dark'])

export const range = z
  .strictObject({ from: index, to: index, columns: z.array(index).readonly() })
  .refine(({ from, to }) => from <= to, 'A range cannot end before it starts')

/** One for each of a request's columns. */
export const formats = z.array(columnFormatSchema.nullable()).readonly().optional()

export const writeOptions = z.strictObject({
  formats,
  format: z.enum(Object.keys(OUTPUT_FORMATS) as OutputFormat[]),
  decimals: z.int().min(0).max(20).optional(),
  header: z.boolean().optional(),
  delimiter: z.string().length(1).optional(),
  escapeFormulas: z.boolean().optional(),
  forExcel: z.boolean().optional(),
  layout: z.enum(['records', 'columns']).optional(),
  name: z.string().optional(),
  statements: z
    .array(z.enum(['create', 'insert', 'update']))
    .readonly()
    .optional(),
  keys: z.array(z.string()).readonly().optional(),
  dialect: z.enum(['standard', 'mysql']).optional(),
})
