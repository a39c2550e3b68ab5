import type { Piece } from '../columns/piece.ts'
import { reuseShelf, type Shelf } from '../columns/shelf.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'
import { during, intoMorsels, type Execution } from '../runtime/execution.ts'
import { allocate, type Allocate } from '../runtime/memory.ts'
import { pool } from '../runtime/pool.ts'
import { copyPiecesKernel, type Copy } from './assemble/copy-piece.ts'
import { planNumbers } from './assemble/plan-numbers.ts'
import { planTexts } from './assemble/plan-texts.ts'

export interface PieceColumn {
  readonly type: ColumnType
  /** In row order: text pieces for a text column, number pieces for any other, or missing ones. */
  readonly pieces: readonly Piece[]
  /** Holds nothing but pieces of this column, and is overwritten. */
  readonly shelf?: Shelf
}

/** Each round of copies costs a message and a wait, so a wide table's columns take turns in groups. */
const MAX_ROUNDS = 32

/** Joins each column's pieces into one vector, in the narrowest storage that holds them all. */
export function assembleVectors(columns: readonly PieceColumn[], execution: Execution): Vector[] {
  const copies: Copy[] = []
  const cleared: Shelf[] = []
  const reuse: Allocate = (Type, length) =>
    reuseShelf(cleared, Type, length) ?? allocate(Type, length)
  const emptying: Shelf[] = []
  const groupSize = Math.ceil(columns.length / MAX_ROUNDS)
  let done = 0
  return columns.map(({ type, pieces, shelf }, at): Vector => {
    const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
    // No copy is made for a missing piece, so that its pages stay untouched.
    const take = pieces.some(({ form }) => form === 'missing') ? allocate : reuse
    const plan = { length, copies, allocate: take }
    const storage = type === 'text' ? planTexts(pieces, plan) : planNumbers(pieces, plan)
    if (shelf) emptying.push(shelf)
    if (emptying.length === groupSize || at === columns.length - 1) {
      const share = (at + 1) / columns.length
      runCopies(copies.splice(0), during(execution, done, share))
      done = share
      cleared.push(...emptying.splice(0))
    }
    return { type, length, storage }
  })
}

function runCopies(copies: readonly Copy[], execution: Execution): void {
  const tasks = intoMorsels(copies, (copy) => copy.target.length, 4 * execution.morselRows)
  pool.run(copyPiecesKernel, tasks, tasks.length, execution)
}
