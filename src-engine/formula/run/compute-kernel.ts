import { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import type { Piece } from '../../columns/piece.ts'
import type { Table } from '../../columns/table.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import { BATCH_ROWS, defineRowKernel } from '../../runtime/execution.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import type { Expression } from '../expression.ts'
import type { Texts, Values } from '../functions/definition.ts'
import { evaluatorOf } from './evaluate.ts'

interface ComputeInput {
  readonly expression: Expression
  readonly table: Table
  readonly cancel: SharedArrayBuffer | undefined
}

export const computeKernel = defineRowKernel(
  'compute-formula',
  ({ expression, table, cancel }: ComputeInput): ((from: number, to: number) => Piece) => {
    const arena = new Arena()
    const evaluate = evaluatorOf(expression, table, cancel && CancelFlag.attach(cancel))
    function eachBatch(
      start: number,
      end: number,
      use: (values: Values, at: number, count: number) => void,
    ): void {
      for (let from = start; from < end; from += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, end - from)
        use(evaluate({ from, count, positions: undefined }), from - start, count)
      }
    }

    if (expression.type === 'text') {
      const packer = new TextPacker(arena)
      return (from, to) => {
        eachBatch(from, to, (texts, _at, count) => addTexts(packer, texts as Texts, count))
        return packer.finishPiece()
      }
    }
    let numbers = new Float64Array(0)
    return (from, to) => {
      if (numbers.length !== to - from) numbers = new Float64Array(to - from)
      eachBatch(from, to, (values, at, count) =>
        copyNumbers(values as Float64Array, count, numbers, at),
      )
      return packNumbers(numbers, expression.type, arena)
    }
  },
)

function addTexts(packer: TextPacker, texts: Texts, count: number): void {
  for (let i = 0; i < count; i++) {
    const text = texts[i]
    if (text === null) packer.addMissing()
    else packer.addString(text)
  }
}

/** Adding zero turns -0 into 0, which nobody wants to see as the result of `round(-0.2)`. */
function copyNumbers(values: Float64Array, count: number, out: Float64Array, at: number): void {
  for (let i = 0; i < count; i++) out[at + i] = values[i] + 0
}
