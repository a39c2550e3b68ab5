import { Arena } from '../columns/arena.ts'
import { readSpanNumbers, textsOf } from '../columns/read-batch.ts'
import { TextPacker } from '../columns/text-packer.ts'
import { isText, NO_SEGMENT, type TextStorage, type Vector } from '../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { assembleVectors } from './assemble.ts'
import { mapNumbers } from './map-numbers.ts'

/** The same values in the narrowest storage, sharing no memory with `vector`. */
export function compactVector<V extends Vector>(vector: V, execution: Execution): V {
  const { storage } = isText(vector)
    ? assembleVectors(
        [{ type: 'text', pieces: runRows(repackTextKernel, vector, vector.length, execution) }],
        execution,
      )[0]
    : mapNumbers(vector, { op: 'keep' }, vector.type, execution)
  return { ...vector, storage, rows: undefined }
}

export const repackTextKernel = defineRowKernel('repack-text', (vector: Vector<TextStorage>) => {
  const packer = new TextPacker(new Arena())
  const { segments, spans } = textsOf(vector.storage)
  return (from, to) => {
    const numbers = new Int32Array(to - from)
    readSpanNumbers(vector, from, numbers.length, numbers)
    for (let i = 0; i < numbers.length; i++) {
      const at = 3 * numbers[i]
      if (spans[at] === NO_SEGMENT) packer.addMissing()
      else packer.add(segments[spans[at]], spans[at + 1], spans[at + 2])
    }
    return packer.finishPiece()
  }
})
