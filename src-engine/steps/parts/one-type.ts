import { readValues } from '../../columns/read-value.ts'
import type { Column } from '../../columns/schema.ts'
import { differInType, oneTypeFor } from '../../formula/one-type.ts'
import type { Operation } from '../operation.ts'
import { ask, type Asking } from '../question.ts'

/** The operations that give the columns one type. Where types differ, asks which have no value. */
export function* askOneType(
  columns: readonly Column[],
): Asking<{ before: Operation[]; warnings: readonly string[] }> {
  const aggregates = columns.map(({ name }) => ({ op: 'count' as const, column: name, name }))
  const counts = differInType(columns)
    ? yield* ask({
        operations: [{ verb: 'group', keys: [], aggregates }],
        read: ({ vectors }) => vectors.map((vector) => readValues(vector)[0]),
      })
    : []
  const { formulas, warnings } = oneTypeFor(
    columns.map((column, index) => ({ ...column, blank: counts[index] === 0 })),
  )
  return { before: formulas.length > 0 ? [{ verb: 'compute', columns: formulas }] : [], warnings }
}
