import { LIMITS } from '../limits.ts'
import { CLOSE_OBJECT, COLON, COMMA, LETTER_N, OPEN_ARRAY, OPEN_OBJECT } from './characters.ts'
import { Fault } from './fault.ts'
import type { Outline, Span } from './outline.ts'
import { skipElements, skipKey, skipScalar } from './scan.ts'
import { decodeString } from './unescape.ts'
import type { Window } from './window.ts'

/** An array that lies inside no other array. */
export interface OuterArray extends Span {
  readonly path: readonly string[]
  readonly holdsObjects: boolean
  /** Its number of elements. A long array is neither counted nor checked by the survey. */
  count: number | undefined
}

/** Values outside the rows that a warning names. */
const PATHS_KEPT = 6
/** A longer array is worth checking on the pool. */
const SHORT_ARRAY_BYTES = 1 << 16

/** Walks the object that wraps a file, stepping over its arrays, and keeps what could be the rows. */
export class Survey {
  /** In file order. */
  readonly longArrays: OuterArray[] = []
  /** The short array of objects that has the most. */
  bestShortArray: OuterArray | undefined
  /** The object's own members, if they are all arrays. */
  columns: OuterArray[] | undefined = []
  /** The number of values that are not objects, and the first few of them. */
  valueCount = 0
  readonly firstValues: { readonly path: readonly string[]; readonly start: number }[] = []
  readonly #outline: Outline
  readonly #window: Window

  constructor(outline: Outline, window: Window) {
    this.#outline = outline
    this.#window = window
  }

  /** Returns the end of the object that opens at `at`. What was found before a fault is kept. */
  walk(at: number, path: readonly string[] = []): number {
    const window = this.#window
    if (path.length >= LIMITS.jsonDepth) throw new Fault('depth', at)
    at = window.skipSpace(at + 1)
    if (window.byteAt(at) === CLOSE_OBJECT) return at + 1
    for (;;) {
      const keyEnd = window.skip(at, skipKey)
      const key = decodeString(window.slice(at, keyEnd), 0, keyEnd - at)
      at = window.skipSpace(keyEnd)
      if (window.byteAt(at) !== COLON) throw new Fault('colon', at)
      at = window.skipSpace(this.#value(window.skipSpace(at + 1), [...path, key]))
      if (window.byteAt(at) === CLOSE_OBJECT) return at + 1
      if (window.byteAt(at) !== COMMA) throw new Fault('member', at)
      at = window.skipSpace(at + 1)
    }
  }

  #value(start: number, path: readonly string[]): number {
    const byte = this.#window.byteAt(start)
    if (byte !== OPEN_ARRAY && start < this.#outline.source.end) this.columns = undefined
    if (byte === OPEN_OBJECT) return this.walk(start, path)
    if (this.valueCount++ < PATHS_KEPT) this.firstValues.push({ path, start })
    if (byte !== OPEN_ARRAY) return this.#window.skip(start, skipScalar)

    const array = this.#array(start, path)
    if (array.count === undefined) this.longArrays.push(array)
    else if (array.holdsObjects && array.count > (this.bestShortArray?.count ?? 0)) {
      this.bestShortArray = array
    }
    // One past the limit is enough to refuse the file.
    if (this.columns && this.columns.length <= LIMITS.columns) this.columns.push(array)
    return array.end
  }

  #array(start: number, path: readonly string[]): OuterArray {
    const window = this.#window
    const holdsObjects = firstPresentByte(window, start) === OPEN_OBJECT
    let count = 0
    const scan = (bytes: Uint8Array, at: number): number => {
      count = 0
      return skipElements(bytes, at, path.length, () => count++)
    }
    const end = window.skipWithin(start, scan, SHORT_ARRAY_BYTES)
    return end < 0
      ? { ...this.#outline.spanAt(start, path.length), path, holdsObjects, count: undefined }
      : { start, end, depth: path.length + 1, closed: true, path, holdsObjects, count }
  }
}

/** The first byte of the first element other than `null` in the array that opens at `at`. */
export function firstPresentByte(window: Window, at: number): number {
  at = window.skipSpace(at + 1)
  while (window.byteAt(at) === LETTER_N) {
    at = window.skipSpace(window.skip(at, skipScalar))
    if (window.byteAt(at) !== COMMA) break
    at = window.skipSpace(at + 1)
  }
  return window.byteAt(at)
}
