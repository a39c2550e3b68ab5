import { defineKernel } from '../../threads/kernel.ts'
import { findTies } from './find-ties.ts'
import { RadixSorter } from './radix-sort.ts'
import { advance, fillWords, nextLevel, type Cursor, type Level } from './sort-words.ts'
import { TextSorter, WINDOW_BYTES } from './text-sorter.ts'

/** Rows that are equal before `cursor` and still have to be put in order. */
export interface Range {
  readonly from: number
  readonly to: number
  readonly cursor: Cursor
}

interface SortRangesInput {
  readonly levels: Level[]
  /** Already filled for the cursor of each range. */
  readonly words: Int32Array
  readonly positions: Int32Array
  /** The ranges of each morsel. */
  readonly tasks: Range[][]
}

/** Small ties of texts are opened together up to this size, so that their cache misses overlap. */
const FETCHED_ROWS = 256

/** Finishes ranges that are small enough for one thread, word by word. */
export const sortRangesKernel = defineKernel('sort-ranges', (input: SortRangesInput) => {
  const sorter = new RangeSorter(input)
  return (task) => {
    for (const range of input.tasks[task]) sorter.finish(range)
  }
})

class RangeSorter {
  readonly #input: SortRangesInput
  readonly #radix = new RadixSorter()
  readonly #texts: (TextSorter | undefined)[]
  /** Ranges whose words are filled, and those whose words are not. */
  readonly #filled: Range[] = []
  readonly #ties: Range[] = []
  /** The rows of many small ties, and their next words. */
  #tiedPositions = new Int32Array(0)
  #tiedWords = new Int32Array(0)

  constructor(input: SortRangesInput) {
    this.#input = input
    this.#texts = input.levels.map((level) =>
      level.form === 'spans' ? new TextSorter(level.key) : undefined,
    )
  }

  finish(range: Range): void {
    for (this.#filled.push(range); this.#filled.length + this.#ties.length > 0;) {
      const filled = this.#filled.pop()
      if (filled) this.#sortByWord(filled)
      else this.#open(this.#ties.pop()!)
    }
  }

  #open(tie: Range): void {
    const { levels, words, positions } = this.#input
    const texts = this.#texts[tie.cursor.level]
    // The digest has set the missing ones apart.
    if (texts && tie.cursor.depth > 0) return this.#sortByWindow(texts, tie)
    fillWords(levels, tie.cursor, positions, tie.from, tie.to, words)
    this.#filled.push(tie)
  }

  #sortByWindow(texts: TextSorter, first: Range): void {
    const { cursor } = first
    const runs = [first]
    for (let rows = first.to - first.from; rows < FETCHED_ROWS;) {
      const tie = this.#ties.at(-1)
      if (tie?.cursor.level !== cursor.level || tie.cursor.depth !== cursor.depth) break
      runs.push(this.#ties.pop()!)
      rows += tie.to - tie.from
    }
    const deeper = { level: cursor.level, depth: cursor.depth + WINDOW_BYTES }
    const after = nextLevel(this.#input.levels, cursor)
    texts.sort(this.#input.positions, runs, cursor.depth - 1, (start, end, longer) => {
      const next = longer ? deeper : after
      if (next) this.#ties.push({ from: start, to: end, cursor: next })
    })
  }

  #sortByWord({ from, to, cursor }: Range): void {
    const { levels, words, positions } = this.#input
    this.#radix.sort(words, positions, from, to)
    if (this.#texts[cursor.level]) return this.#queueTextTies(from, to, cursor)
    const next = advance(levels, cursor, 0)
    if (next) this.#sortTies(findTies(words, from, to), next)
  }

  #queueTextTies(from: number, to: number, cursor: Cursor): void {
    const { levels, words } = this.#input
    const bounds = findTies(words, from, to)
    for (let at = 0; at < bounds.length; at += 2) {
      const next = advance(levels, cursor, words[bounds[at]])
      if (next) this.#ties.push({ from: bounds[at], to: bounds[at + 1], cursor: next })
    }
  }

  /** Fetches the words of all ties at once, so that their cache misses overlap. */
  #sortTies(bounds: number[], cursor: Cursor): void {
    if (bounds.length === 0) return
    const { levels, words, positions } = this.#input
    const most = bounds[bounds.length - 1] - bounds[0]
    if (this.#tiedWords.length < most) {
      this.#tiedPositions = new Int32Array(2 * most)
      this.#tiedWords = new Int32Array(2 * most)
    }
    const tiedPositions = this.#tiedPositions
    const tiedWords = this.#tiedWords
    let count = 0
    for (let at = 0; at < bounds.length; at += 2) {
      for (let i = bounds[at]; i < bounds[at + 1]; i++) tiedPositions[count++] = positions[i]
    }
    fillWords(levels, cursor, tiedPositions, 0, count, tiedWords)
    for (let at = 0, next = 0; at < bounds.length; at += 2) {
      for (let i = bounds[at]; i < bounds[at + 1]; i++) words[i] = tiedWords[next++]
    }
    const isLast = !this.#texts[cursor.level] && !advance(levels, cursor, 0)
    for (let at = 0; at < bounds.length; at += 2) {
      if (isLast) this.#radix.sort(words, positions, bounds[at], bounds[at + 1])
      else this.#filled.push({ from: bounds[at], to: bounds[at + 1], cursor })
    }
  }
}
