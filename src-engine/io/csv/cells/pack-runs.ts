import type { Arena } from '../../../columns/arena.ts'
import { codesType } from '../../../columns/codes.ts'
import {
  MAX_CODE_RANGE,
  MAX_UNITS,
  packNumbers,
  type Scale,
} from '../../../columns/pack-numbers.ts'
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

/** A scale that every value fits, and their extent. */
interface Known {
  readonly scale: Scale
  readonly least: number
  readonly greatest: number
}

/** Packs runs into one piece. What is `known` saves a search. */
export function packRuns(
  heap: Heap,
  runs: readonly Run[],
  length: number,
  type: ColumnType,
  known: Known | undefined,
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
  known: Known,
  out: number,
  arena: Arena,
): Piece | undefined {
  const { scale } = known
  const factor = scale.divisor / scale.multiplier
  const least = Math.round(known.least * factor)
  const greatest = Math.round(known.greatest * factor)
  if (!(greatest - least <= MAX_CODE_RANGE && Math.max(-least, greatest) < MAX_UNITS))
    return undefined

  const size = greatest - least + 2
  const codes = arena.scratch.allocate<Codes>(codesType(size), length)
  const width = codes.BYTES_PER_ELEMENT
  let filled = out
  for (const { address, row, count } of runs) {
    const start = out + row * width
    if (filled < start) bytes.fill(0, filled, start)
    wasm.encode(address, count, factor, least - 1, width, start)
    filled = start + count * width
  }
  copyMemory(bytes, out, filled, bufferOf(codes), 0)
  return { form: 'packed', codes, size, base: least - 1, ...scale, length }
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
