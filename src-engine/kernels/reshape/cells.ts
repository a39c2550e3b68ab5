import { vectorNamed, type Table } from '../../columns/table.ts'
import type { TextStorage, Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { groupIds } from '../group/group-ids.ts'
import { takeVector } from '../take.ts'

/** The texts of a column that are to be taken apart. Those that repeat come only once. */
export interface Cells {
  /** In order of first appearance. Unlike a dictionary's entries, all are in use. */
  readonly texts: Vector<TextStorage>
  /** Which text each row has, and each text's first row. Without them, the row is the text. */
  readonly ids?: Int32Array
  readonly firsts?: Int32Array
}

export function cellsOf(table: Table, column: string, execution: Execution): Cells {
  const texts = vectorNamed(table, column, ['text']) as Vector<TextStorage>
  const { storage, length } = texts
  const stored = storage.form === 'dictionary' ? storage.size : storage.spans.length / 3
  if (stored > length / 2) return { texts }
  const { ids, firsts } = groupIds([texts], execution)
  return { texts: takeVector(texts, firsts, execution), ids, firsts }
}
