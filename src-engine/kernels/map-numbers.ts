import { Arena } from '../columns/arena.ts'
import { packNumbers } from '../columns/pack-numbers.ts'
import { readNumbers } from '../columns/read-batch.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { assembleVectors } from './assemble.ts'
import { applyOperation, type NumberOperation } from './number-operations.ts'

/** A new vector of `type`, in the narrowest storage, from a number, date or boolean vector. */
export function mapNumbers(
  vector: Vector,
  operation: NumberOperation,
  type: ColumnType,
  execution: Execution,
): Vector {
  const pieces = runRows(mapNumbersKernel, { vector, operation, type }, vector.length, execution)
  return assembleVectors([{ type, pieces }], execution)[0]
}

interface MapInput {
  readonly vector: Vector
  readonly operation: NumberOperation
  readonly type: ColumnType
}

export const mapNumbersKernel = defineRowKernel(
  'map-numbers',
  ({ vector, operation, type }: MapInput) => {
    const arena = new Arena()
    let scratch = new Float64Array(0)
    return (from, to) => {
      const count = to - from
      if (scratch.length < count) scratch = new Float64Array(count)
      const values = scratch.subarray(0, count)
      readNumbers(vector, from, count, values)
      applyOperation(operation, values)
      return packNumbers(values, type, arena)
    }
  },
)
