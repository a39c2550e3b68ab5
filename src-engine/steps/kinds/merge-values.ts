import { z } from 'zod'
import { checkedNames } from '../../columns/schema.ts'
import { mappingOf } from '../../kernels/merge/merge-values.ts'
import { defineKind, stepSchema } from '../define-kind.ts'

const schema = stepSchema('mergeValues', {
  column: z.string(),
  /** Each text among `values` becomes `into`. All merges happen at once. */
  merges: z.array(z.strictObject({ into: z.string(), values: z.array(z.string()) })),
})

export const mergeValues = defineKind(schema, {
  plan({ column, merges }, input) {
    const columns = checkedNames(input, [column], ['text'])
    return mappingOf(merges).size > 0 ? [{ verb: 'mergeValues', columns, merges }] : []
  },
  leaves: ({ column }, name) => column !== name,
})
