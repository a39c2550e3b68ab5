import { z } from 'zod'
import { operandSchema, valueSchema } from '../define-kind.ts'
import { groupKeySchema } from './group-key.ts'
import { columnFormatSchema } from './format-schema.ts'

const column = z.string()
/** Text such as `2024-03` or `2024-03-15` then stands for that whole month or day, not its start. */
const periods = z.boolean().optional()
/** How the numbers or dates looked when they were searched. Text of that look is found too. */
const shown = columnFormatSchema.optional()

/** A search covers the values that contain it, in any case. An empty one covers missing values too. */
const tickChange = z.union([
  z.strictObject({ ticked: z.boolean(), search: z.string(), shown }),
  z.strictObject({ ticked: z.boolean(), values: z.array(valueSchema) }),
])

/** The operators that start with `not` keep rows where the value is missing. */
export const conditionSchema = z.discriminatedUnion('operator', [
  z.strictObject({
    operator: z.enum(['equals', 'notEquals', 'less', 'lessOrEqual', 'greater', 'greaterOrEqual']),
    column,
    value: operandSchema,
    periods,
  }),
  z.strictObject({
    operator: z.literal('between'),
    column,
    from: operandSchema,
    to: operandSchema,
    /** Leaves out `to` itself, as a bar of a histogram does. */
    excludeEnd: z.boolean().optional(),
    periods,
  }),
  z.strictObject({
    /** `matches` takes a regular expression. */
    operator: z.enum(['contains', 'notContains', 'startsWith', 'endsWith', 'matches']),
    column,
    value: z.string(),
    matchCase: z.boolean().optional(),
    /** Only for `contains`. */
    shown,
  }),
  /** A `null` in the list stands for missing values, in `notIn` too. */
  z.strictObject({
    operator: z.enum(['in', 'notIn']),
    column,
    values: z.array(valueSchema),
    /** Each, in turn, adds values to the list or takes them out. */
    changes: z.array(tickChange).optional(),
  }),
  z.strictObject({ operator: z.enum(['missing', 'present']), column }),
  /** The rows behind one value of a group's key. */
  z.strictObject({ operator: z.literal('inGroup'), key: groupKeySchema, value: valueSchema }),
  z.strictObject({ operator: z.literal('formula'), formula: z.string() }),
])

export type Condition = z.infer<typeof conditionSchema>
