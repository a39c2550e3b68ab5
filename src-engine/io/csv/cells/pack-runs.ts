import type { Arena } from '../../../columns/arena.ts'
import { codesType } from '../../../columns/codes.ts'
import { packingOf, type Scale } from '../../../columns/pack-numbers.ts'
import { missingPiece, type Piece } from '../../../columns/piece.ts'
import type { Codes, PackedStorage } from '../../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../../runtime/copy-memory.ts'
import type { Heap } from '../scan/heap.ts'

/** Measured doubles on the heap that belong from row `row` of a piece on. */
export interface Run {
  readonly address: number
  readonly row: number
  readonly count: number
}

/** A column of one range. Rows outside any run are missing. */
export interface Runs {
  readonly runs: readonly Run[]
  readonly length: number
  readonly least: number
  readonly greatest: number
  /** Those to try, coarsest first, and one that is known to fit, which saves the search. */
  readonly scales: readonly Scale[]
  readonly known: Scale | undefined
}

export function packRuns(heap: Heap, column: Runs, arena: Arena): Piece {
  const { length, least, greatest } = column
  if (least > greatest) return missingPiece(length)
  const packingIn = (scale: Scale | undefined): Omit<PackedStorage, 'codes'> | undefined =>
    scale && packingOf({ scale, least, greatest })
  const packing = packingIn(column.known) ?? packingIn(findScale(heap, column))
  return packing ? encodeRuns(heap, column, packing, arena) : joinRuns(heap, column, arena)
}

function findScale({ wasm }: Heap, { runs, scales }: Runs): Scale | undefined {
  let index = 0
  for (const { address, count } of runs) {
    const end = address + 8 * count
    for (let at = address; at < end;) {
      at = wasm.findMisfit(at, end, scales[index].multiplier, scales[index].divisor)
      if (at < end && ++index === scales.length) return undefined
    }
  }
  return scales[index]
}

function encodeRuns(
  heap: Heap,
  { runs, length }: Runs,
  packing: Omit<PackedStorage, 'codes'>,
  arena: Arena,
): Piece {
  const factor = packing.divisor / packing.multiplier
  const codes = arena.scratch.allocate<Codes>(codesType(packing.size), length)
  const width = codes.BYTES_PER_ELEMENT
  const out = heap.take(width * length)
  let filled = out
  for (const { address, row, count } of runs) {
    const start = out + row * width
    heap.memory.zero(filled, start)
    heap.wasm.encode(address, count, factor, packing.base, width, start)
    filled = start + count * width
  }
  copyMemory(heap.bytes, out, filled, bufferOf(codes), 0)
  heap.giveBack(out)
  const { size, base, multiplier, divisor } = packing
  return { form: 'packed', size, base, multiplier, divisor, codes, length }
}

function joinRuns(heap: Heap, { runs, length }: Runs, arena: Arena): Piece {
  const values = arena.scratch.allocate(Float64Array, length)
  const out = heap.take(8 * length)
  let filled = 0
  for (const { address, row, count } of runs) {
    if (filled < row) heap.floats.fill(NaN, out / 8 + filled, out / 8 + row)
    heap.wasm.copyValues(address, count, out + 8 * row)
    filled = row + count
  }
  copyMemory(heap.bytes, out, out + 8 * filled, bufferOf(values), 0)
  heap.giveBack(out)
  return { form: 'floats', values: values.fill(NaN, filled), length }
}
