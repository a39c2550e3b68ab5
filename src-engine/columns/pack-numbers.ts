import { bufferOf, copyMemory } from '../runtime/copy-memory.ts'
import type { WasmMemory } from '../runtime/wasm-memory.ts'
import { freeBlock } from '../runtime/wasm.ts'
import type { Arena } from './arena.ts'
import { codesType } from './codes.ts'
import { loopsHost, type Loops } from './loops.ts'
import { missingPiece, type Piece } from './piece.ts'
import { DAY, SECOND } from './time-units.ts'
import type { Codes, ColumnType, PackedStorage } from './vector.ts'

/** What one unit of a packed column is worth. */
export type Scale = Pick<PackedStorage, 'multiplier' | 'divisor'>

/** Codes are signed 32-bit numbers, and 0 is taken. */
export const MAX_CODE_RANGE = 2 ** 31 - 3

// Coarsest first. Each scale is a whole multiple of the next, so a value that fits one fits the rest.
export const DATE_SCALES: Scale[] = [DAY, SECOND, 1].map((multiplier) => ({
  multiplier,
  divisor: 1,
}))
export const NUMBER_SCALES: Scale[] = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9].map(
  (divisor) => ({
    multiplier: 1,
    divisor,
  }),
)

export const WHOLE_NUMBERS: Scale = NUMBER_SCALES[0]

/** Below this, scaling a value and rounding it always lands on the right whole number. */
export const MAX_UNITS: number = 2 ** 50

/** The loops read and write whole vectors, up to this far past the end of their data. */
const MARGIN = 64

/** Copies `values` (NaN is missing) into the narrowest piece that gives back the same bits. */
export function packNumbers(values: Float64Array, type: ColumnType, arena: Arena): Piece {
  const { memory, at } = loopsHost.reserve(values.byteLength + MARGIN)
  copyMemory(values, 0, values.length, memory.bytes, at)
  const piece = packInPlace(memory, at, values.length, type, arena)
  loopsHost.trim()
  return piece
}

/**
 * The same for doubles in WebAssembly memory, which it overwrites. `kind` is their type, or a scale
 * that they are known to fit.
 */
export function packInPlace(
  memory: WasmMemory,
  start: number,
  length: number,
  kind: ColumnType | Scale,
  arena: Arena,
): Piece {
  const room = loopsHost.takeIn(memory, 16)
  const { wasm: loops, at } = room
  memory.floats.set([Infinity, -Infinity], at / 8)
  loops.measure(start, length, at)
  const [least, greatest] = memory.floats.subarray(at / 8, at / 8 + 2)
  freeBlock(room)
  if (least > greatest) return missingPiece(length)

  const scales = kind === 'date' ? DATE_SCALES : NUMBER_SCALES
  const scale =
    typeof kind === 'object' ? kind : findScale(loops, start, start + 8 * length, scales)
  const packing = scale && packingOf({ scale, least, greatest })
  if (!packing) return floatPiece(memory.floats.subarray(start / 8, start / 8 + length), arena)
  const codes = arena.scratch.allocate<Codes>(codesType(packing.size), length)
  const factor = scale.divisor / scale.multiplier
  loops.encode(start, length, factor, packing.base, codes.BYTES_PER_ELEMENT, start)
  copyMemory(memory.bytes, start, start + codes.byteLength, bufferOf(codes), 0)
  return { ...packing, codes, length }
}

/** A scale that every value fits, and their extent, which is inverted if there are none. */
export interface Measured {
  readonly scale: Scale
  readonly least: number
  readonly greatest: number
}

/** Nothing if the values lie too far apart for codes. */
export function packingOf(measured: Measured): Omit<PackedStorage, 'codes'> | undefined {
  const { multiplier, divisor } = measured.scale
  const [least, greatest] =
    measured.least > measured.greatest
      ? [1, 0]
      : [measured.least, measured.greatest].map((value) =>
          Math.round((value * divisor) / multiplier),
        )
  return greatest - least <= MAX_CODE_RANGE && Math.max(-least, greatest) < MAX_UNITS
    ? { form: 'packed', size: greatest - least + 2, base: least - 1, multiplier, divisor }
    : undefined
}

function findScale(
  loops: Loops,
  start: number,
  end: number,
  scales: readonly Scale[],
): Scale | undefined {
  let at = start
  return scales.find(
    ({ multiplier, divisor }) => (at = loops.findMisfit(at, end, multiplier, divisor)) >= end,
  )
}

/** Copies `values` as they are. */
export function floatPiece(values: Float64Array, arena: Arena): Piece {
  const copy = arena.scratch.allocate(Float64Array, values.length)
  copyMemory(values, 0, values.length, bufferOf(copy), 0)
  return { form: 'floats', values: copy, length: values.length }
}
