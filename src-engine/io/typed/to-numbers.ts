import { copyMemory } from '../../runtime/copy-memory.ts'
import type { Values } from './batch.ts'
import type { Rooms } from './rooms.ts'
import type { Scalar } from './shape.ts'

/**
 * Writes what `scalar.number` gives for each value to `out`, and returns how many times were cut to
 * milliseconds. Returns nothing if they have to be converted one by one.
 */
export function toNumbers(
  rooms: Rooms,
  values: Values,
  scalar: Scalar,
  out: number,
): number | undefined {
  const cut = scaleAll(rooms, values, scalar, out)
  const scale = scalar.linear?.scale
  if (cut !== undefined || scale === undefined) return cut
  const { kind, width } = values.layout
  const isBigEndian = kind === 'big-endian'
  const fits = isBigEndian
    ? width >= 8 && width <= 16
    : kind === 'signed' && [8, 16].includes(width)
  const { at, count } = values
  return fits && rooms.wasm.readPaddedDecimals(at, count, width, isBigEndian, scale, out)
    ? 0
    : undefined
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
