import { z } from 'zod'
import { checkedNames } from '../../columns/schema.ts'
import { columnList, defineKind, isUnlisted, operandSchema, stepSchema } from '../define-kind.ts'
import { cellValue } from '../parts/cell-value.ts'

const schema = stepSchema('fillMissing', {
  columns: columnList.min(1),
  fill: z.discriminatedUnion('method', [
    z.strictObject({ method: z.literal('value'), value: operandSchema }),
    /** `previous` and `next` take the nearest present value above or below. */
    z.strictObject({ method: z.enum(['mean', 'median', 'previous', 'next']) }),
  ]),
})

export const fillMissing = defineKind(schema, {
  plan({ columns: names, fill }, input) {
    const { method } = fill
    if (method === 'mean' || method === 'median') {
      return [{ verb: 'fillAverage', columns: checkedNames(input, names, ['number']), method }]
    }
    const columns = checkedNames(input, names)
    if (fill.method !== 'value') {
      return [{ verb: 'fillAlong', columns, direction: method === 'previous' ? 'down' : 'up' }]
    }
    return columns.map((column) => ({
      verb: 'fill',
      columns: [column],
      value: cellValue(fill.value, input, column)!,
    }))
  },
  leaves: isUnlisted,
})
