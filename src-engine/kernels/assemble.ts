import type { Piece } from '../columns/piece.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'
import { intoMorsels, type Execution } from '../runtime/execution.ts'
import { pool } from '../runtime/pool.ts'
import { copyPiecesKernel, type Copy } from './assemble/copy-piece.ts'
import { planNumbers } from './assemble/plan-numbers.ts'
import { planTexts } from './assemble/plan-texts.ts'

export interface PieceColumn {
  readonly type: ColumnType
  /** In row order: text pieces for a text column, number pieces for any other, or missing ones. */
  readonly pieces: readonly Piece[]
}

/** Joins each column's pieces into one vector, in the narrowest storage that holds them all. */
export function assembleVectors(columns: readonly PieceColumn[], execution: Execution): Vector[] {
  const copies: Copy[] = []
  const quiet = { ...execution, onProgress: undefined }
  const vectors = columns.map(({ type, pieces }): Vector => {
    const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
    const storage =
      type === 'text'
        ? planTexts(pieces, length, copies, quiet)
        : planNumbers(pieces, length, copies)
    return { type, length, storage }
  })
  const tasks = intoMorsels(copies, (copy) => copy.target.length, 4 * execution.morselRows)
  pool.run(copyPiecesKernel, tasks, tasks.length, execution)
  return vectors
}
