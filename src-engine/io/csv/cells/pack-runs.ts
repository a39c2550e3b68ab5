import type { Arena } from '../../../columns/arena.ts'
import { codesType } from '../../../columns/codes.ts'
import { packingOf, packNumbers, type Measured } from '../../../columns/pack-numbers.ts'
import { missingPiece, type Piece } from '../../../columns/piece.ts'
import type { Codes, ColumnType } from '../../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../../runtime/copy-memory.ts'
import type { Heap } from '../scan/heap.ts'

/** Doubles on the heap that belong from row `row` of a piece on. Rows outside any run are missing. */
export interface Run {
  readonly address: number
  readonly row: number
  readonly count: number
}

/** Packs runs into one piece. What is `known` saves a search. */
export function packRuns(
  heap: Heap,
  runs: readonly Run[],
  length: number,
  type: ColumnType,
  known: Measured | undefined,
  arena: Arena,
): Piece {
  if (runs.length === 0) return missingPiece(length)
  const out = heap.take(8 * length)
  const piece =
    (known && encodeRuns(heap, runs, length, known, out, arena)) ??
    packNumbers(joinRuns(heap, runs, length, out), type, arena)
  heap.giveBack(out)
  return piece
}

function encodeRuns(
  { wasm, bytes }: Heap,
  runs: readonly Run[],
  length: number,
  known: Measured,
  out: number,
  arena: Arena,
): Piece | undefined {
  const packing = packingOf(known)
  if (!packing) return undefined
  const factor = packing.divisor / packing.multiplier
  const codes = arena.scratch.allocate<Codes>(codesType(packing.size), length)
  const width = codes.BYTES_PER_ELEMENT
  let filled = out
  for (const { address, row, count } of runs) {
    const start = out + row * width
    if (filled < start) bytes.fill(0, filled, start)
    wasm.encode(address, count, factor, packing.base, width, start)
    filled = start + count * width
  }
  copyMemory(bytes, out, filled, bufferOf(codes), 0)
  return { ...packing, codes, length }
}

function joinRuns(
  { floats }: Heap,
  runs: readonly Run[],
  length: number,
  out: number,
): Float64Array {
  const values = floats.subarray(out / 8, out / 8 + length).fill(NaN)
  for (const { address, row, count } of runs) {
    floats.copyWithin(out / 8 + row, address / 8, address / 8 + count)
  }
  return values
}
