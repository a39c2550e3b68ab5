import { viewOf } from '../../columns/text-bytes.ts'
import type { SpanStorage } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { findTies } from './find-ties.ts'
import { RadixSorter } from './radix-sort.ts'
import type { SortKey } from './sort-words.ts'

/** A text's *window* is its next bytes as big-endian words, and then how many bytes were left. */
const TEXT_WORDS = 7
const WINDOW_WORDS = TEXT_WORDS + 1
export const WINDOW_BYTES: number = 4 * TEXT_WORDS
const INSERTION_ROWS = 12
const SIGN = 1 << 31

const segmentNumbers = new Int32Array(BATCH_ROWS)
const starts = new Int32Array(BATCH_ROWS)
const lengths = new Int32Array(BATCH_ROWS)

interface Run {
  readonly from: number
  readonly to: number
}

/** Gets the rows `from`..`to`, whose windows are equal, and whether their texts go on. */
type OnTie = (from: number, to: number, longer: boolean) => void

/**
 * Sorts ranges of present texts by a window of each, on one thread. Stable. Every look at a text
 * misses the cache, so the windows are copied out once and sorted from there.
 */
export class TextSorter {
  readonly #key: SortKey<SpanStorage>
  readonly #views: DataView[]
  readonly #radix = new RadixSorter()
  /** Triples of start, end and word number: the parts of `#order` that are still to be sorted. */
  readonly #parts: number[] = []
  #windows = new Int32Array(0)
  #order = new Int32Array(0)
  #words = new Int32Array(0)
  /** Where in `positions` each row of the runs is. */
  #places = new Int32Array(0)

  constructor(key: SortKey<SpanStorage>) {
    this.#key = key
    this.#views = key.vector.storage.segments.map(viewOf)
  }

  /** Sorts each run of `positions` on its own. Its texts must agree in their first `offset` bytes. */
  sort(positions: Int32Array, runs: readonly Run[], offset: number, onTie: OnTie): void {
    const length = runs.reduce((sum, { from, to }) => sum + to - from, 0)
    if (this.#order.length < length) {
      this.#order = new Int32Array(2 * length)
      this.#words = new Int32Array(2 * length)
      this.#places = new Int32Array(2 * length)
      this.#windows = new Int32Array(2 * length * WINDOW_WORDS)
    }
    const order = this.#order
    const words = this.#words
    const places = this.#places
    const parts = this.#parts
    let next = 0
    for (const { from, to } of runs) {
      parts.push(next, next + to - from, 0)
      for (let place = from; place < to; place++) places[next++] = place
    }
    for (let at = 0; at < length; at += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, length - at)
      this.#locate(positions, at, count, offset)
      this.#copyWindows(at, count)
    }
    const longer = (WINDOW_BYTES + 1) ^ this.#flip
    const tie = (start: number, end: number): void =>
      onTie(
        places[start],
        places[start] + end - start,
        this.#windows[order[start] * WINDOW_WORDS + TEXT_WORDS] === longer,
      )
    for (let i = 0; i < length; i++) order[i] = i
    while (parts.length > 0) {
      const word = parts.pop()!
      const end = parts.pop()!
      const start = parts.pop()!
      if (word === WINDOW_WORDS) tie(start, end)
      else if (end - start > INSERTION_ROWS) this.#sortByWord(start, end, word)
      else this.#sortFew(start, end, word)
    }
    for (let i = 0; i < length; i++) words[i] = positions[places[order[i]]]
    for (let i = 0; i < length; i++) positions[places[i]] = words[i]
  }

  /** What makes words compare as signed numbers, in the wanted direction. */
  get #flip(): number {
    return this.#key.descending ? ~SIGN : SIGN
  }

  /** Also touches the texts, in loops whose cache misses do not wait for each other. */
  #locate(positions: Int32Array, first: number, count: number, offset: number): void {
    const { rows, storage } = this.#key.vector
    const { spans, segments } = storage
    const places = this.#places
    for (let i = 0; i < count; i++) starts[i] = positions[places[first + i]]
    if (rows) for (let i = 0; i < count; i++) starts[i] = rows[starts[i]]
    for (let i = 0; i < count; i++) segmentNumbers[i] = spans[3 * starts[i]]
    for (let i = 0; i < count; i++) {
      const span = 3 * starts[i]
      starts[i] = spans[span + 1] + offset
      lengths[i] = spans[span + 2] - starts[i]
    }
    const touched = this.#words
    for (let i = 0; i < count; i++) touched[i] = segments[segmentNumbers[i]][starts[i]]
  }

  #copyWindows(first: number, count: number): void {
    const windows = this.#windows
    const flip = this.#flip
    for (let i = 0; i < count; i++) {
      const view = this.#views[segmentNumbers[i]]
      const start = starts[i]
      const length = Math.min(lengths[i], WINDOW_BYTES)
      const window = (first + i) * WINDOW_WORDS
      let word = 0
      for (; word < length >> 2; word++)
        windows[window + word] = view.getInt32(start + 4 * word) ^ flip
      let rest = 0
      for (let at = 4 * word; at < length; at++)
        rest |= view.getUint8(start + at) << (24 - 8 * (at & 3))
      for (; word < TEXT_WORDS; word++, rest = 0) windows[window + word] = rest ^ flip
      windows[window + TEXT_WORDS] = Math.min(lengths[i], WINDOW_BYTES + 1) ^ flip
    }
  }

  #sortByWord(from: number, to: number, word: number): void {
    const windows = this.#windows
    const order = this.#order
    const words = this.#words
    for (let i = from; i < to; i++) words[i] = windows[order[i] * WINDOW_WORDS + word]
    this.#radix.sort(words, order, from, to)
    const ties = findTies(words, from, to)
    for (let at = 0; at < ties.length; at += 2) this.#parts.push(ties[at], ties[at + 1], word + 1)
  }

  #sortFew(from: number, to: number, word: number): void {
    const windows = this.#windows
    const order = this.#order
    let tied = false
    for (let i = from + 1; i < to; i++) {
      const row = order[i]
      let at = i
      let sign = 1
      for (; at > from && (sign = compare(windows, order[at - 1], row, word)) > 0; at--)
        order[at] = order[at - 1]
      order[at] = row
      tied ||= sign === 0
    }
    for (let start = from, end = from + 1; tied && start < to; start = end++) {
      while (end < to && compare(windows, order[start], order[end], word) === 0) end++
      if (end - start > 1) this.#parts.push(start, end, WINDOW_WORDS)
    }
  }
}

function compare(windows: Int32Array, left: number, right: number, first: number): number {
  for (let word = first; word < WINDOW_WORDS; word++) {
    const ofLeft = windows[left * WINDOW_WORDS + word]
    const ofRight = windows[right * WINDOW_WORDS + word]
    if (ofLeft !== ofRight) return ofLeft < ofRight ? -1 : 1
  }
  return 0
}
