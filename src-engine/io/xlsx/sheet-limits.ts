import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { textReader } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import { isText, type TextStorage, type Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { SHEET_COLUMNS, SHEET_ROWS } from './cell-reference.ts'

/** Counted in UTF-16 units, as JavaScript does. */
const CELL_CHARACTERS = 32_767

const count = (number: number): string => number.toLocaleString('en-US')

/** Throws a `limit` error for a table that Excel would cut short or refuse to open. */
export function checkSheetLimits({ names, vectors, rowCount }: Table): void {
  if (rowCount >= SHEET_ROWS) {
    const fact = `A sheet holds ${count(SHEET_ROWS - 1)} rows below its header`
    refuse(`${fact}, and the table has ${count(rowCount)}. Filter it`)
  }
  if (names.length > SHEET_COLUMNS) {
    const fact = `A sheet holds ${count(SHEET_COLUMNS)} columns`
    refuse(`${fact}, and the table has ${count(names.length)}. Leave some out`)
  }
  const fact = `A cell holds ${count(CELL_CHARACTERS)} characters`
  for (const [index, vector] of vectors.entries()) {
    if (names[index].length > CELL_CHARACTERS) {
      refuse(`${fact}, and the name of column ${index + 1} is longer. Rename it`)
    }
    const row = isText(vector) ? firstLongText(vector) : -1
    if (row >= 0) {
      const place = `row ${count(row + 1)} of column ${JSON.stringify(names[index])}`
      refuse(`${fact}, and ${place} is longer. Shorten it`)
    }
  }
}

function firstLongText(vector: Vector<TextStorage>): number {
  const texts = textsOf(vector.storage)
  const read = textReader(texts)
  const numbers = new Int32Array(vector.length)
  readSpanNumbers(vector, 0, vector.length, numbers)
  return numbers.findIndex(
    (span) =>
      texts.spans[3 * span + 2] - texts.spans[3 * span + 1] > CELL_CHARACTERS &&
      read(span)!.length > CELL_CHARACTERS,
  )
}

function refuse(reason: string): never {
  throw new OctopusError('limit', `${reason}, or choose CSV or Parquet.`)
}
