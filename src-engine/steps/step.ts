import { z } from 'zod'
import type { Schema } from '../columns/schema.ts'
import type { Meaning } from './define-kind.ts'
import * as KINDS from './kinds/index.ts'
import type { Operation } from './operation.ts'
import type { Asking } from './question.ts'

type StepSchema = (typeof KINDS)[keyof typeof KINDS]['schema']

export type Step = z.infer<StepSchema>
export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>

const schemas = Object.values(KINDS).map(({ schema }) => schema) as [StepSchema, ...StepSchema[]]

export const stepsSchema: z.ZodType<readonly Step[], readonly Step[]> = z
  .array(z.discriminatedUnion('kind', schemas))
  .max(1000)

export function meaningOf({ kind }: Step): Meaning<Step> {
  return KINDS[kind] as Meaning<Step>
}

/** The operations that carry a step out on a table of these columns. Throws if it does not fit. */
export function* planStep(step: Step, input: Schema, other: Schema = []): Asking<Operation[]> {
  const plan = meaningOf(step).plan(step, input, other)
  return Array.isArray(plan) ? plan : yield* plan
}
