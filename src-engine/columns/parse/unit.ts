// Currency and percent signs. A sign is handled as the number that its bytes make, not as a string.
import type { Unit } from '../vector.ts'

const DOLLAR = 0x24
export const PERCENT = 0x25
const SIGN = /^(?:%|\p{Sc}|[A-Z]{1,2}\$)$/u
const MAX_SIGN_BYTES = 3

const known = new Map<number, boolean>()

/** The sign that is exactly these bytes, or 0. */
export function signOf(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > MAX_SIGN_BYTES) return 0
  let sign = 0
  for (let at = start; at < end; at++) sign = (sign << 8) | bytes[at]
  if (sign === DOLLAR || sign === PERCENT) return sign
  if (bytes[start] === 0 || (bytes[start] < 0x80 && bytes[end - 1] !== DOLLAR)) return 0
  let valid = known.get(sign)
  if (valid === undefined) known.set(sign, (valid = SIGN.test(textOf(sign))))
  return valid ? sign : 0
}

/** What `noticed.unit` stands for. */
export function unitOf(unit: number): Unit {
  const text = textOf(Math.abs(unit))
  return unit > 0 ? { prefix: text, suffix: '' } : { prefix: '', suffix: text }
}

function textOf(sign: number): string {
  return Buffer.from([sign >> 16, sign >> 8, sign].filter((part) => part > 0)).toString()
}
