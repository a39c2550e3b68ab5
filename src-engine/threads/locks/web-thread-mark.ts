// Stands in for thread-mark.ts in the bundle for browsers. They give a thread no number, and a
// blocked thread no way to learn that another has ended.

export const MARK_BITS = 30

const own = 1 + Math.floor(Math.random() * (2 ** MARK_BITS - 1))

export function threadMark(): number {
  return own
}

export function isAlive(_mark: number): boolean {
  return true
}
