import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import type { Table } from '../../columns/table.ts'
import { isText, type TextStorage, type Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { memoryLimit } from '../../runtime/memory.ts'

/** These bound the memory that encoding one group takes, however wide or wordy the table is. */
const GROUP_CELLS = 1 << 22
const GROUP_TEXT_BYTES = 64 << 20
/** Under a low memory limit, a cell and a byte of text each count for this much of it. */
const LIMIT_PER = { cell: 160, textByte: 24 }

/** The rows of a full group, unless its texts are very long. */
export function groupRowsOf({ vectors }: Table, execution: Execution): number {
  const cells = Math.min(GROUP_CELLS, memoryLimit() / LIMIT_PER.cell)
  return Math.min(2 * execution.morselRows, Math.ceil(cells / vectors.length))
}

export function groupTextBytes(): number {
  return Math.min(GROUP_TEXT_BYTES, memoryLimit() / LIMIT_PER.textByte)
}

/** The runs of rows, end exclusive, that a columnar format stores together. Reports progress. */
export function* rowGroups(table: Table, execution: Execution): Generator<[number, number]> {
  const texts = table.vectors.filter(isText)
  const most = groupRowsOf(table, execution)
  const mostBytes = groupTextBytes()
  const longestRow = texts.reduce((sum, vector) => sum + longestText(vector), 0)
  for (let from = 0; from < table.rowCount;) {
    const bytesIn = (count: number): number =>
      texts.reduce((sum, vector) => sum + textBytes(vector, from, count), 0)
    let count = Math.min(most, table.rowCount - from)
    while (count > 1 && count * longestRow > mostBytes && bytesIn(count) > mostBytes) count >>= 1
    yield [from, from + count]
    from += count
    execution.onProgress?.(from / table.rowCount)
  }
}

/** No text is longer. It does not look through a storage that is much larger than the vector. */
function longestText({ storage, length }: Vector<TextStorage>): number {
  const { spans } = textsOf(storage)
  if (spans.length > 12 * length) return Infinity
  let longest = 0
  for (let at = 0; at < spans.length; at += 3)
    longest = Math.max(longest, spans[at + 2] - spans[at + 1])
  return longest
}

/** The total length of the texts at positions `from`..`from + count`. */
export function textBytes(vector: Vector<TextStorage>, from: number, count: number): number {
  const { spans } = textsOf(vector.storage)
  const numbers = new Int32Array(count)
  readSpanNumbers(vector, from, count, numbers)
  let bytes = 0
  for (let i = 0; i < count; i++) bytes += spans[3 * numbers[i] + 2] - spans[3 * numbers[i] + 1]
  return bytes
}
