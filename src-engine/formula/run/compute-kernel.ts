import { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import type { Piece } from '../../columns/piece.ts'
import type { Table } from '../../columns/table.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import { defineRowKernel } from '../../runtime/execution.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import type { Expression } from '../expression.ts'
import type { Texts, Values } from '../functions/definition.ts'
import { LANE_ROWS, lanesOf } from '../lanes/registers.ts'
import { evaluatorOf } from './evaluate.ts'
import { packTexts } from './pack-texts.ts'

export interface ComputeInput {
  readonly expression: Expression
  readonly table: Table
  readonly cancel: SharedArrayBuffer | undefined
}

type EachBatch<V> = (
  start: number,
  end: number,
  use: (values: V, count: number, from: number) => void,
) => void

/** Gives a piece for each morsel. */
export const computeKernel = defineRowKernel(
  'compute-formula',
  (input: ComputeInput): ((from: number, to: number) => Piece) => {
    const { type } = input.expression
    const arena = new Arena()
    if (type === 'text') {
      const packer = new TextPacker(arena)
      const eachBatch = batchesOf(input)
      return (from, to) => {
        eachBatch(from, to, (texts, count) => packTexts(packer, texts as Texts, count))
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

function batchesOf({ expression, table, cancel }: ComputeInput): EachBatch<Values> {
  const evaluate = evaluatorOf(expression, { table, cancel: cancel && CancelFlag.attach(cancel) })
  return (start, end, use) => {
    for (let from = start; from < end; from += LANE_ROWS) {
      const count = Math.min(LANE_ROWS, end - from)
      use(evaluate({ from, count, positions: undefined }), count, from)
    }
  }
}

export function numberBatchesOf(input: ComputeInput): EachBatch<Float64Array> {
  const lanes = lanesOf()
  const eachBatch = batchesOf(input) as EachBatch<Float64Array>
  return (start, end, use) =>
    eachBatch(start, end, (values, count, from) => {
      // Adding zero turns -0 into 0, which nobody wants to see as the result of `round(-0.2)`.
      lanes.scale(values.byteOffset, count, 1, 0)
      use(values, count, from)
    })
}
