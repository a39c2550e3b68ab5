import { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import type { Piece } from '../../columns/piece.ts'
import type { Table } from '../../columns/table.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import { defineRowKernel } from '../../runtime/execution.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import type { Expression } from '../expression.ts'
import { LANE_ROWS, lanesOf } from '../lanes/registers.ts'
import type { Batch } from './batch.ts'
import { evaluatorOf, type Scope } from './evaluate.ts'
import { textPacking } from './pack-texts.ts'

export interface ComputeInput {
  readonly expression: Expression
  readonly table: Table
  readonly cancel: SharedArrayBuffer | undefined
}

type EachBatch = (
  start: number,
  end: number,
  use: (values: Float64Array, count: number, from: number) => void,
) => void

/** Gives a piece for each morsel. */
export const computeKernel = defineRowKernel(
  'compute-formula',
  (input: ComputeInput): ((from: number, to: number) => Piece) => {
    const { type } = input.expression
    const arena = new Arena()
    if (type === 'text') {
      const packer = new TextPacker(arena)
      const pack = textPacking(input.expression, scopeOf(input), packer)
      return (from, to) => {
        cutBatches(from, to, pack)
        return packer.finishPiece()
      }
    }
    const eachBatch = numberBatchesOf(input)
    let numbers = new Float64Array(0)
    return (from, to) => {
      if (numbers.length !== to - from) numbers = new Float64Array(to - from)
      eachBatch(from, to, (values, count, at) => numbers.set(values.subarray(0, count), at - from))
      return packNumbers(numbers, type, arena)
    }
  },
)

function scopeOf({ table, cancel }: ComputeInput): Scope {
  return { table, cancel: cancel && CancelFlag.attach(cancel) }
}

function cutBatches(start: number, end: number, use: (batch: Batch) => void): void {
  for (let from = start; from < end; from += LANE_ROWS) {
    use({ from, count: Math.min(LANE_ROWS, end - from), positions: undefined })
  }
}

export function numberBatchesOf(input: ComputeInput): EachBatch {
  const lanes = lanesOf()
  const evaluate = evaluatorOf(input.expression, scopeOf(input))
  return (start, end, use) =>
    cutBatches(start, end, (batch) => {
      const values = evaluate(batch) as Float64Array
      // Adding zero turns -0 into 0, which nobody wants to see as the result of `round(-0.2)`.
      lanes.scale(values.byteOffset, batch.count, 1, 0)
      use(values, batch.count, batch.from)
    })
}
