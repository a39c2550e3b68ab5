import { defineKernel } from '../../threads/kernel.ts'
import { RadixSorter } from './radix-sort.ts'
import { advance, fillWords, type Cursor, type Level } from './sort-words.ts'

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

/** Finishes ranges that are small enough for one thread, word by word. */
export const sortRangesKernel = defineKernel('sort-ranges', (input: SortRangesInput) => {
  const { levels, words, positions } = input
  const sorter = new RadixSorter()
  const ties: Range[] = []

  function sortByWord({ from, to, cursor }: Range): void {
    sorter.sort(words, positions, from, to)
    if (cursor.level + 1 < levels.length || levels[cursor.level].form !== 'codes') {
      findTies(levels, cursor, words, from, to, ties)
    }
  }

  return (task) => {
    for (const range of input.tasks[task]) {
      sortByWord(range)
      for (let tie = ties.pop(); tie; tie = ties.pop()) {
        fillWords(levels, tie.cursor, positions, tie.from, tie.to, words)
        sortByWord(tie)
      }
    }
  }
})

function findTies(
  levels: Level[],
  cursor: Cursor,
  words: Int32Array,
  from: number,
  to: number,
  ties: Range[],
): void {
  for (let start = from, end = from; start < to; start = end) {
    const word = words[start]
    while (end < to && words[end] === word) end++
    const next = end - start > 1 && advance(levels, cursor, word)
    if (next) ties.push({ from: start, to: end, cursor: next })
  }
}
