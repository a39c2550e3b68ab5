import { notInDictionary, type Batch, type Values } from './batch.ts'
import type { Rooms } from './rooms.ts'

/** The words of a batch that has a dictionary. Throws unless each names one of its entries. */
export function checkedIndexes({ wasm }: Rooms, { at, count }: Values, dictionary: Values): number {
  if (count > 0 && wasm.greatestWord(at, count) >>> 0 >= dictionary.count) throw notInDictionary()
  return at
}

/**
 * Writes an item of `width` bytes for each row of a batch that has a dictionary. The `table` has one
 * for each entry, and then one for a missing value.
 */
export function lookUp(
  rooms: Rooms,
  batch: Batch,
  table: number,
  width: number,
  out: number,
): void {
  const { count, levels, full, values, dictionary } = batch
  const indexes = checkedIndexes(rooms, values, dictionary!)
  const byRow = values.count === count ? indexes : rooms.get('indexes by row', 4 * count)
  if (byRow !== indexes)
    rooms.wasm.spreadWords(indexes, levels, full, count, dictionary!.count, byRow)
  rooms.wasm.gather(table, width, byRow, count, out)
}
