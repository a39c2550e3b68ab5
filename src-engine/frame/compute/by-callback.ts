import { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import { listValues, SLOT_BYTES } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import { vectorFromNumbers } from '../../kernels/build-vector.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { HeapGuard } from '../../runtime/heap-guard.ts'
import { allocate } from '../../runtime/memory.ts'
import { callByRow, type Callback } from './callback.ts'
import { vectorFromCells } from '../values/from-cells.ts'

/** The callback's result for each row: numbers, unless it returns text or dates. True is 1. */
export function computeByCallback(
  inputs: readonly Vector[],
  rowCount: number,
  callback: Callback,
  execution: Execution,
): Vector {
  const numbers = allocate(Float64Array, rowCount)
  let cells: unknown[] | undefined
  let guard: HeapGuard | undefined
  callByRow(inputs, rowCount, callback, (results, from, count) => {
    const stored = cells ? 0 : storeNumbers(results, count, numbers, from)
    if (stored === count) return
    guard ??= new HeapGuard(rowCount, rowCount * SLOT_BYTES)
    cells ??= listValues((row) => numbers[row], 0, from + stored)
    for (let i = stored; i < count; i++) {
      cells.push(guard.pass(typeof results[i] === 'boolean' ? Number(results[i]) : results[i]))
    }
  })
  if (cells) {
    const vector = vectorFromCells(cells, execution)
    const zone = vector.type === 'date' && inputs.find((input) => input.zone)?.zone
    return zone ? { ...vector, zone } : vector
  }
  // If the first numbers have no narrower form, neither has the column, and copying it gains nothing.
  const { form } = packNumbers(numbers.subarray(0, BATCH_ROWS), 'number', new Arena())
  if (form !== 'floats') return vectorFromNumbers('number', numbers, execution)
  return { type: 'number', length: rowCount, storage: { form, values: numbers } }
}

/** Returns how many results come before the first that is no number. */
function storeNumbers(
  results: readonly unknown[],
  count: number,
  numbers: Float64Array,
  at: number,
): number {
  for (let i = 0; i < count; i++) {
    const result = results[i] ?? NaN
    if (typeof result !== 'number' && typeof result !== 'boolean') return i
    numbers[at + i] = Number(result)
  }
  return count
}
