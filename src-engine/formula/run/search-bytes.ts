// Tests of two UTF-8 texts, each given as bytes with a start and an end.
import { asBuffer } from '../../columns/read-value.ts'
import { lowerCase } from '../functions/letter-case.ts'

export type ByteTest = (
  a: Uint8Array,
  start: number,
  end: number,
  b: Uint8Array,
  from: number,
  to: number,
) => number

/** -1, 0 or 1, in the order of code points. */
export const compareBytes: ByteTest = (a, start, end, b, from, to) => {
  while (start < end && from < to) {
    const difference = a[start++] - b[from++]
    if (difference !== 0) return difference < 0 ? -1 : 1
  }
  return start < end ? 1 : from < to ? -1 : 0
}

export const startsWith: ByteTest = (a, start, end, b, from, to) =>
  +(end - start >= to - from && holdsAt(a, start, b, from, to))

export const endsWith: ByteTest = (a, start, end, b, from, to) =>
  +(end - start >= to - from && holdsAt(a, end - (to - from), b, from, to))

export const contains: ByteTest = (a, start, end, b, from, to) => {
  if (from === to) return 1
  const first = b[from]
  for (let at = start, last = end - (to - from); at <= last; at++) {
    if (a[at] === first && holdsAt(a, at, b, from, to)) return 1
  }
  return 0
}

/** Gives the outcome for less, equal or greater. */
export function comparisonTest(outcomes: readonly number[]): ByteTest {
  const [less, equal, greater] = outcomes
  if (less !== greater) {
    return (a, start, end, b, from, to) => outcomes[1 + compareBytes(a, start, end, b, from, to)]
  }
  return (a, start, end, b, from, to) =>
    end - start === to - from && holdsAt(a, start, b, from, to) ? equal : less
}

export type ListTest = (bytes: Uint8Array, start: number, end: number) => number

export function listTest(list: readonly string[]): ListTest {
  const items = list.map((item) => Buffer.from(item)).sort(Buffer.compare)
  return (bytes, start, end) => {
    for (let low = 0, high = items.length; low < high;) {
      const middle = (low + high) >>> 1
      const order = compareBytes(bytes, start, end, items[middle], 0, items[middle].length)
      if (order === 0) return 1
      if (order < 0) high = middle
      else low = middle + 1
    }
    return 0
  }
}

/** Applies the test to its first text in lower case. Only text beyond ASCII is decoded. */
export function lowered(test: ByteTest): ByteTest {
  let copy = new Uint8Array(256)
  return (a, start, end, b, from, to) => {
    if (copy.length < end - start) copy = new Uint8Array(2 * (end - start))
    if (lowerAscii(a, start, end, copy)) return test(copy, 0, end - start, b, from, to)
    const bytes = Buffer.from(lowerCase(asBuffer(a).toString('utf8', start, end)))
    return test(bytes, 0, bytes.length, b, from, to)
  }
}

/** False if there was a byte beyond ASCII. */
function lowerAscii(bytes: Uint8Array, start: number, end: number, out: Uint8Array): boolean {
  let all = 0
  for (let i = start; i < end; i++) {
    const byte = bytes[i]
    const isCapital = ((0x40 - byte) & (byte - 0x5b)) >>> 31
    out[i - start] = byte | (isCapital << 5)
    all |= byte
  }
  return all < 0x80
}

function holdsAt(
  bytes: Uint8Array,
  at: number,
  part: Uint8Array,
  from: number,
  to: number,
): boolean {
  for (let i = from; i < to; i++) if (bytes[at++] !== part[i]) return false
  return true
}
