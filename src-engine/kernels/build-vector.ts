import { Arena } from '../columns/arena.ts'
import { packNumbers } from '../columns/pack-numbers.ts'
import type { Piece } from '../columns/piece.ts'
import { TextPacker } from '../columns/text-packer.ts'
import type { ColumnType, Value, Vector } from '../columns/vector.ts'
import { defaultExecution, type Execution } from '../runtime/execution.ts'
import { assembleVectors } from './assemble.ts'

/** Builds a vector from cells of its type. `null`, `undefined` and NaN are missing. */
export function vectorFromValues(
  type: ColumnType,
  values: ArrayLike<Value | undefined>,
  execution: Execution = defaultExecution,
): Vector {
  if (type !== 'text') {
    const numbers = new Float64Array(values.length)
    for (let i = 0; i < values.length; i++) numbers[i] = Number(values[i] ?? NaN)
    return vectorFromNumbers(type, numbers, execution)
  }
  const packer = new TextPacker(new Arena())
  const vector = build(type, values.length, execution, (from, to) => {
    for (let i = from; i < to; i++) {
      const value = values[i]
      if (value === null || value === undefined || Number.isNaN(value)) packer.addMissing()
      else packer.addString(String(value))
    }
    return packer.finishPiece()
  })
  packer.close()
  return vector
}

/** Copies numbers, milliseconds or 0 and 1 (NaN is missing) into the narrowest storage. */
export function vectorFromNumbers(
  type: ColumnType,
  values: Float64Array,
  execution: Execution = defaultExecution,
): Vector {
  const arena = new Arena()
  return build(type, values.length, execution, (from, to) =>
    packNumbers(values.subarray(from, to), type, arena),
  )
}

function build(
  type: ColumnType,
  length: number,
  execution: Execution,
  pack: (from: number, to: number) => Piece,
): Vector {
  const pieces: Piece[] = []
  for (let from = 0; from < length; from += execution.morselRows) {
    execution.cancel?.throwIfCancelled()
    pieces.push(pack(from, Math.min(length, from + execution.morselRows)))
  }
  return assembleVectors([{ type, pieces }], execution)[0]
}
