import { DAY } from '../../columns/time-units.ts'
import type { StoredType } from './stored-type.ts'

/** Numbers, none of them missing, laid out as both Arrow and Parquet store their type. */
export function storedNumbers(
  numbers: Float64Array,
  stored: StoredType,
): Uint8Array | Int32Array | Float64Array {
  switch (stored) {
    case 'boolean': {
      const bits = new Uint8Array(Math.ceil(numbers.length / 8))
      for (let i = 0; i < numbers.length; i++) bits[i >> 3] |= numbers[i] << (i & 7)
      return bits
    }
    case 'int32':
      return new Int32Array(numbers)
    case 'day':
      return new Int32Array(numbers.map((time) => time / DAY))
    case 'int64':
    case 'timestamp':
      return asInt64(numbers)
    default:
      return numbers
  }
}

/** Low and high halves, which spares a BigInt for each value. */
function asInt64(numbers: Float64Array): Int32Array {
  const halves = new Int32Array(2 * numbers.length)
  for (let i = 0; i < numbers.length; i++) {
    const whole = Math.trunc(numbers[i])
    halves[2 * i] = whole
    halves[2 * i + 1] = Math.floor(whole / 2 ** 32)
  }
  return halves
}
