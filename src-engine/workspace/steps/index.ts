import { z } from 'zod'
import { filterSchema } from './filter.ts'
import { groupSchema } from './group.ts'
import { sortSchema } from './sort.ts'

const anyStep = z.discriminatedUnion('kind', [filterSchema, sortSchema, groupSchema])

export type Step = z.infer<typeof anyStep>
export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>

export const stepsSchema: z.ZodType<readonly Step[], readonly Step[]> = z.array(anyStep).max(1000)
