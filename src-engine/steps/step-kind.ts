import { z } from 'zod'
import type { Table } from '../columns/table.ts'
import type { Execution } from '../runtime/execution.ts'

export interface StepContext {
  readonly execution: Execution
  /** The result of the table that the step's `other` field names. Throws if it has no such field. */
  readonly other: () => Table
  /** Told of what the step lost, although it ran. */
  readonly onWarning?: (message: string) => void
}

/**
 * The schema of one kind of step. A step that needs a second table names it in a field called
 * `other`, which holds the id of a tab or of a table in the same recipe.
 */
export function stepSchema<Kind extends string, Fields extends z.ZodRawShape>(
  kind: Kind,
  fields: Fields,
) {
  return z.strictObject({
    id: z.string().min(1).max(100),
    enabled: z.boolean(),
    kind: z.literal(kind),
    ...fields,
  })
}

/** A value that is present. A date is milliseconds since 1970, or ISO text in its column's zone. */
export const operandSchema = z.union([z.string(), z.number(), z.boolean()])
/** One cell, as JSON can hold it. */
export const valueSchema = z.union([z.string(), z.number(), z.boolean(), z.null()])
/** The name of a column that a step makes. It replaces a column that has the name already. */
export const newName = z.string().min(1)
export const columnList = z.array(z.string())
