// What a step can say. Recipes store this, so a name here is never changed, and a new field is optional.
import { z } from 'zod'
import * as columns from './column-steps.ts'
import { appendSchema, joinSchema } from './combine-steps.ts'
import { groupSchema, pivotSchema } from './group.ts'
import * as rows from './row-steps.ts'
import * as values from './value-steps.ts'

const anyStep = z.discriminatedUnion('kind', [
  rows.filterSchema,
  rows.sortSchema,
  rows.dropMissingSchema,
  rows.removeDuplicatesSchema,
  rows.dropOutliersSchema,
  rows.sampleSchema,
  columns.addColumnSchema,
  columns.renameSchema,
  columns.dropColumnsSchema,
  columns.keepColumnsSchema,
  columns.splitSchema,
  columns.binSchema,
  columns.encodeSchema,
  columns.cumulativeSumSchema,
  values.changeTypeSchema,
  values.fillMissingSchema,
  values.replaceSchema,
  values.editCellSchema,
  values.normalizeSchema,
  values.clipSchema,
  values.setZoneSchema,
  groupSchema,
  pivotSchema,
  appendSchema,
  joinSchema,
])

export type Step = z.infer<typeof anyStep>
export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>

export const stepsSchema: z.ZodType<readonly Step[], readonly Step[]> = z.array(anyStep).max(1000)
