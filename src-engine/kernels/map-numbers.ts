import { Arena } from '../columns/arena.ts'
import { packNumbers } from '../columns/pack-numbers.ts'
import { readNumbers } from '../columns/read-batch.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { assembleVectors } from './assemble.ts'
import {
  applyArithmetic,
  applyOperation,
  type ArithmeticName,
  type NumberOperation,
} from './number-operations.ts'

/** Arithmetic with a constant, or with the value at the same position of another vector. */
export interface Arithmetic {
  readonly op: ArithmeticName
  readonly operand: number | Vector
}

/** A new vector of `type`, in the narrowest storage, from a number, date or boolean vector. */
export function mapNumbers(
  vector: Vector,
  operation: NumberOperation | Arithmetic,
  type: ColumnType,
  execution: Execution,
): Vector {
  const pieces = runRows(mapNumbersKernel, { vector, operation, type }, vector.length, execution)
  return assembleVectors([{ type, pieces }], execution)[0]
}

interface MapInput {
  readonly vector: Vector
  readonly operation: NumberOperation | Arithmetic
  readonly type: ColumnType
}

export const mapNumbersKernel = defineRowKernel(
  'map-numbers',
  ({ vector, operation, type }: MapInput) => {
    const arena = new Arena()
    let scratch = new Float64Array(0)
    return (from, to) => {
      const count = to - from
      if (scratch.length < 2 * count) scratch = new Float64Array(2 * count)
      const values = scratch.subarray(0, count)
      const operands = scratch.subarray(count, 2 * count)
      readNumbers(vector, from, count, values)
      if ('operand' in operation) {
        if (typeof operation.operand === 'number') operands.fill(operation.operand)
        else readNumbers(operation.operand, from, count, operands)
        applyArithmetic(operation.op, values, operands)
      } else {
        applyOperation(operation, values)
      }
      return packNumbers(values, type, arena)
    }
  },
)
