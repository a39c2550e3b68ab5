import { codesType } from '../../columns/codes.ts'
import { MAX_CODE_RANGE, MAX_UNITS } from '../../columns/pack-numbers.ts'
import type { NumberPiece, Piece } from '../../columns/piece.ts'
import type { Codes, NumericStorage, PackedStorage } from '../../columns/vector.ts'
import type { Plan } from './copy-piece.ts'

/** Allocates the narrowest storage that holds every piece, and lists the copies that fill it. */
export function planNumbers(pieces: readonly Piece[], plan: Plan): NumericStorage {
  const packed = pieces.filter((piece) => piece.form === 'packed')
  const multiplier = packed.reduce(
    (unit, piece) => Math.min(unit, piece.multiplier),
    packed[0]?.multiplier ?? 1,
  )
  const divisor = packed.reduce((unit, piece) => Math.max(unit, piece.divisor), 1)
  const factorOf = (piece: PackedStorage): number =>
    (divisor / piece.divisor) * (piece.multiplier / multiplier)

  let least = packed.length > 0 ? Infinity : 1
  let greatest = packed.length > 0 ? -Infinity : 0
  for (const piece of packed) {
    least = Math.min(least, (piece.base + 1) * factorOf(piece))
    greatest = Math.max(greatest, (piece.base + piece.size - 1) * factorOf(piece))
  }
  const fits =
    pieces.every((piece) => piece.form !== 'floats') &&
    greatest - least <= MAX_CODE_RANGE &&
    Math.max(-least, greatest) < MAX_UNITS
  if (!fits) return planFloats(pieces, plan)

  const size = greatest - least + 2
  const codes = plan.allocate<Codes>(codesType(size), plan.length)
  let at = 0
  for (const piece of pieces) {
    const target = codes.subarray(at, (at += piece.length))
    if (piece.form !== 'packed') continue
    const factor = factorOf(piece)
    const first = (piece.base + 1) * factor - least + 1
    plan.copies.push({ form: 'rescale', codes: piece.codes, factor, first, target })
  }
  return { form: 'packed', codes, size, base: least - 1, multiplier, divisor }
}

function planFloats(pieces: readonly Piece[], { length, copies, allocate }: Plan): NumericStorage {
  const values = allocate(Float64Array, length)
  let at = 0
  for (const piece of pieces) {
    const target = values.subarray(at, (at += piece.length))
    const source = piece.form === 'missing' ? undefined : (piece as NumberPiece)
    copies.push({ form: 'floats', piece: source, target })
  }
  return { form: 'floats', values }
}
