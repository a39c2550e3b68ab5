import { CLOSE_ARRAY, CLOSE_OBJECT, isOpening, isSpace } from './characters.ts'
import { Fault } from './fault.ts'
import { enter, skipColon, skipComma, skipKey, skipSpace, skipValue } from './scan.ts'

/** Whole values that follow each other in the file: a part of an array, or of JSON Lines. */
export interface Range {
  readonly start: number
  readonly end: number
  /** Containers around the values. At 0 they are separated by space, and otherwise by commas. */
  readonly depth: number
  /** Whether the range holds its array's opening bracket, and must hold the closing one. */
  readonly opens: boolean
  readonly closes: boolean
  /** Set for a part of an object. Each value then starts with its key. */
  readonly members?: boolean
}

/**
 * Calls `visit` at the start of each value, which returns the value's end. `bytes` holds the range
 * and then a zero. Returns the number of values.
 */
export function forEachValue(
  bytes: Uint8Array,
  range: Range,
  visit: (at: number) => number,
): number {
  const length = range.end - range.start
  let count = 0
  if (range.depth === 0) {
    for (let at = skipSpace(bytes, 0); at < length; count++) {
      const bracketed = isOpening(bytes[at])
      at = visit(at)
      if (!bracketed && at < length && !isSpace(bytes[at])) throw new Fault('line', at)
      at = skipSpace(bytes, at)
    }
    return count
  }
  const close = range.members ? CLOSE_OBJECT : CLOSE_ARRAY
  let at = range.opens ? enter(bytes, 0, range.depth - 1) : skipSpace(bytes, 0)
  if (range.opens && bytes[at] === close) return 0
  for (;;) {
    at = skipSpace(bytes, visit(at))
    count++
    if (range.closes ? bytes[at] === close : at === length) return count
    at = skipComma(bytes, at, close)
  }
}

/** Steps over one value of the range, with its key if it has one. */
export function skipItem(bytes: Uint8Array, at: number, { members, depth }: Range): number {
  return skipValue(bytes, members ? skipColon(bytes, skipKey(bytes, at)) : at, depth)
}
