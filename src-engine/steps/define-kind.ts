import { z } from 'zod'
import type { Schema } from '../columns/schema.ts'
import type { Operation } from './operation.ts'
import type { Asking } from './question.ts'

/** What one kind of step means. */
export interface Meaning<Step> {
  /**
   * The operations that carry the step out. `other` is the schema of its second table, if it has
   * one. Throws if the step does not fit. One that depends on values is a generator, which asks.
   */
  plan(step: Step, input: Schema, other: Schema): Operation[] | Asking<Operation[]>
  /** It gives a row for each group of rows. */
  readonly summarises?: boolean
  /** Whether a column is known to come through with all its values, in whatever order. */
  leaves?(step: Step, name: string): boolean
}

export function defineKind<Stored extends z.ZodType>(
  schema: Stored,
  meaning: Meaning<z.infer<Stored>>,
): Meaning<z.infer<Stored>> & { readonly schema: Stored } {
  return { schema, ...meaning }
}

/**
 * How a kind of step is stored. Recipes hold this, so a name is never changed, and a new field is
 * optional. A step that needs a second table has `otherFields`.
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

const id = z.string().min(1).max(100)

export const otherFields = {
  /** The id of a tab, or of a table in the same recipe. */
  other: id,
  /** The ids of the other table's steps that apply. By default all do but a drill-down. */
  otherSteps: z.array(id).max(1000).optional(),
}

/** `leaves`, for a step that changes its `columns` in place. */
export function isUnlisted({ columns }: { columns: readonly string[] }, name: string): boolean {
  return columns.length > 0 && !columns.includes(name)
}
