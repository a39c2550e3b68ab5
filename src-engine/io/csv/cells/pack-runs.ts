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
import type { Heap } from '../scan/heap.ts'

/** Doubles on the heap that belong from row `row` of a piece on. Rows outside any run are missing. */
export interface Run {
  readonly address: number
  readonly row: number
  readonly count: number
}

/** Packs runs into one piece. A `scale` that every value is known to fit saves searching for one. */
export function packRuns(
  heap: Heap,
  runs: readonly Run[],
  length: number,
  type: ColumnType,
  scale: Scale | undefined,
  arena: Arena,
): Piece {
  if (runs.length === 0) return missingPiece(length)
  const out = heap.take(8 * length)
  const piece =
    (scale && encodeRuns(heap, runs, length, scale, out, arena)) ??
    packNumbers(joinRuns(heap, runs, length, out), type, arena)
  heap.giveBack(out)
  return piece
}

function encodeRuns(
  { wasm, bytes }: Heap,
  runs: readonly Run[],
  length: number,
  scale: Scale,
  out: number,
  arena: Arena,
): Piece | undefined {
  const factor = scale.divisor / scale.multiplier
  let least = Infinity
  let greatest = -Infinity
  for (const { address, count } of runs) {
    wasm.measure(address, count)
    least = Math.min(least, Math.round(wasm.least.value * factor))
    greatest = Math.max(greatest, Math.round(wasm.greatest.value * factor))
  }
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
  new Uint8Array(codes.buffer, codes.byteOffset).set(bytes.subarray(out, filled))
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
