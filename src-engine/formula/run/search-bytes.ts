// Tests of two UTF-8 texts, each given as bytes with a start and an end.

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
