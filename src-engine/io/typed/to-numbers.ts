import { copyMemory } from '../../runtime/copy-memory.ts'
import { readerOf, type Values } from './batch.ts'
import type { Rooms } from './rooms.ts'
import type { Losses, Scalar } from './shape.ts'

/**
 * Writes what `scalar.number` gives for each value to `out`, and adds to `losses` as it does. Does
 * neither, and returns false, if they have to be converted one by one.
 */
export function toNumbers(
  rooms: Rooms,
  values: Values,
  scalar: Scalar,
  out: number,
  losses: Losses,
): boolean {
  const cut = scaleAll(rooms, values, scalar, out)
  losses.roundedTimes += cut ?? 0
  const scale = scalar.linear?.scale
  if (cut !== undefined || scale === undefined) return cut !== undefined
  const { at, count, layout } = values
  const { kind, width } = layout
  const isBigEndian = kind === 'big-endian'
  const fits = isBigEndian
    ? width >= 8 && width <= 16
    : kind === 'signed' && [8, 16].includes(width)
  if (!fits) return false
  const decimals = [at, count, width, isBigEndian, scale, out]
  if (rooms.wasm.readPaddedDecimals(...decimals)) return true
  losses.roundedDecimals += rooms.wasm.readLongDecimals(...decimals)
  const read = readerOf(rooms, values)
  const numbers = rooms.memory.floats.subarray(out / 8, out / 8 + count)
  for (let i = 0; i < count; i++) {
    if (Number.isNaN(numbers[i])) numbers[i] = scalar.number!(read(i), losses)
  }
  return true
}

function scaleAll(rooms: Rooms, values: Values, scalar: Scalar, out: number): number | undefined {
  const { wasm, memory } = rooms
  const { count } = values
  let { at } = values
  let { kind, width } = values.layout
  if (!scalar.linear || kind === 'bytes') return undefined
  if (kind === 'float') {
    if (width === 8) copyMemory(memory.bytes, at, at + 8 * count, memory.bytes, out)
    else if (width === 4) wasm.widenFloats(at, count, out)
    return width === 2 ? undefined : 0
  }
  const { limit, ticks = 1, multiplier = 1, divisor = 1 } = scalar.linear
  let cut = 0
  if (kind === 'int96' || kind === 'big-endian' || width > 8 || ticks > 1) {
    if (kind === 'int96') cut = wasm.instantsOf96(at, count, out)
    else if (ticks === 1) {
      if (!wasm.narrowWide(at, count, width, kind === 'big-endian', out)) return undefined
    } else if (width === 8) cut = wasm.cutTimes(at, count, ticks, out)
    else return undefined
    ;[at, kind, width] = [out, 'signed', 8]
  }
  if (!wasm.widenIntegers(at, count, width, kind === 'signed', limit, out)) return undefined
  if (multiplier !== divisor) wasm.scale(out, count, multiplier, divisor)
  // A day that is stored with a time loses nothing.
  return multiplier === 1 ? cut : 0
}
