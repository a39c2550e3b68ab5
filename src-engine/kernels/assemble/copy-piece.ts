import { convertCodes, mapCodes } from '../../columns/convert-codes.ts'
import { fillSpans } from '../../columns/fill-spans.ts'
import type { NumberPiece } from '../../columns/piece.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import { NO_SEGMENT, type Codes } from '../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import type { Allocate } from '../../runtime/memory.ts'
import { defineKernel } from '../../threads/kernel.ts'

/** How one piece gets into `target`, which is exactly its share of the finished column. */
export type Copy =
  /** Code `c` other than 0 becomes `(c - 1) * factor + first`. */
  | { form: 'rescale'; codes: Codes; factor: number; first: number; target: Codes }
  | { form: 'recode'; codes: Codes; mapping: Int32Array; target: Codes }
  | { form: 'floats'; piece: NumberPiece | undefined; target: Float64Array }
  /** Texts that lie end to end from `start` in one segment. */
  | { form: 'spans'; ends: Int32Array; segment: number; start: number; target: Int32Array }
  /** Code `c` becomes span `c` of `entries`. */
  | { form: 'entry-spans'; codes: Codes; entries: Int32Array; target: Int32Array }
  | { form: 'missing-spans'; target: Int32Array }

/** What a column's storage is planned with. The copies that fill it are added to `copies`. */
export interface Plan {
  readonly length: number
  readonly copies: Copy[]
  readonly allocate: Allocate
}

export const copyPiecesKernel = defineKernel(
  'copy-pieces',
  (tasks: Copy[][]) => (task) => tasks[task].forEach(copyPiece),
)

export function copyPiece(copy: Copy): void {
  switch (copy.form) {
    case 'rescale':
      return convertCodes(copy.codes, copy.target, copy.factor, copy.first - copy.factor)
    case 'recode':
      return mapCodes(copy.codes, copy.target, copy.mapping)
    case 'floats': {
      const { piece, target } = copy
      if (!piece) return void target.fill(NaN)
      const { length } = piece
      if (piece.form === 'floats') return copyMemory(piece.values, 0, length, bufferOf(target), 0)
      return readNumbers({ type: 'number', length, storage: piece }, 0, length, target)
    }
    case 'spans':
      return fillSpans(copy.ends, copy.segment, copy.start, copy.target)
    case 'entry-spans':
      return fillEntrySpans(copy.codes, copy.entries, copy.target)
    case 'missing-spans':
      for (let at = 0; at < copy.target.length; at += 3) copy.target[at] = NO_SEGMENT
  }
}

function fillEntrySpans(codes: Codes, entries: Int32Array, spans: Int32Array): void {
  for (let i = 0; i < codes.length; i++) {
    const entry = 3 * codes[i]
    spans[3 * i] = entries[entry]
    spans[3 * i + 1] = entries[entry + 1]
    spans[3 * i + 2] = entries[entry + 2]
  }
}
