import { BATCH_ROWS } from '../runtime/execution.ts'
import type { Arena } from './arena.ts'
import { codesType, writeCodes } from './codes.ts'
import { missingPiece, type Piece } from './piece.ts'
import type { Codes, ColumnType, PackedStorage } from './vector.ts'

/** What one unit of a packed column is worth. */
export type Scale = Pick<PackedStorage, 'multiplier' | 'divisor'>

/** Codes are signed 32-bit numbers, and 0 is taken. */
export const MAX_CODE_RANGE = 2 ** 31 - 3

// Coarsest first. Each scale is a whole multiple of the next, so a value that fits one fits the rest.
export const DATE_SCALES: Scale[] = [86_400_000, 1000, 1].map((multiplier) => ({
  multiplier,
  divisor: 1,
}))
export const NUMBER_SCALES: Scale[] = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9].map(
  (divisor) => ({
    multiplier: 1,
    divisor,
  }),
)

/** Below this, scaling a value and rounding it always lands on the right whole number. */
export const MAX_UNITS = 2 ** 50

const batch = new Int32Array(BATCH_ROWS)

/** Copies `values` (NaN is missing) into the narrowest piece that gives back the same bits. */
export function packNumbers(values: Float64Array, type: ColumnType, arena: Arena): Piece {
  const { length } = values
  const scales = type === 'date' ? DATE_SCALES : NUMBER_SCALES
  let scale = 0
  for (let fitted = 0; scale < scales.length; scale++) {
    fitted = firstMisfit(values, fitted, scales[scale])
    if (fitted === length) break
  }
  if (scale < scales.length) {
    const { multiplier, divisor } = scales[scale]
    const [least, greatest] = extent(values).map((x) => Math.round((x * divisor) / multiplier))
    if (least > greatest) return missingPiece(length)
    if (greatest - least <= MAX_CODE_RANGE && Math.max(-least, greatest) < MAX_UNITS) {
      const size = greatest - least + 2
      const codes = arena.scratch.allocate<Codes>(codesType(size), length)
      const storage = { form: 'packed', codes, size, base: least - 1, multiplier, divisor } as const
      encode(values, storage)
      return { ...storage, length }
    }
  }
  return floatPiece(values, arena)
}

/** Copies `values` as they are. */
export function floatPiece(values: Float64Array, arena: Arena): Piece {
  const copy = arena.scratch.allocate(Float64Array, values.length)
  copy.set(values)
  return { form: 'floats', values: copy, length: values.length }
}

/** The first index from `from` whose value is not a whole number of units, or the length. */
function firstMisfit(values: Float64Array, from: number, { multiplier, divisor }: Scale): number {
  const factor = divisor / multiplier
  for (let i = from; i < values.length; i++) {
    const value = values[i]
    if ((Math.floor(value * factor + 0.5) * multiplier) / divisor === value) {
      if (value === 0 && 1 / value < 0) return i
    } else if (!Number.isNaN(value)) return i
  }
  return values.length
}

function extent(values: Float64Array): [least: number, greatest: number] {
  let least = Infinity
  let greatest = -Infinity
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (value < least) least = value
    if (value > greatest) greatest = value
  }
  return [least, greatest]
}

function encode(values: Float64Array, { codes, base, multiplier, divisor }: PackedStorage): void {
  const factor = divisor / multiplier
  for (let from = 0; from < values.length; from += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, values.length - from)
    // NaN is stored as 0, the code of a missing value.
    for (let i = 0; i < count; i++) batch[i] = Math.floor(values[from + i] * factor + 0.5) - base
    writeCodes(codes, from, count, batch)
  }
}
