import type { Dialect } from '../../io/csv/dialect.ts'
import { RowScanner } from '../../io/csv/scan/row-scanner.ts'
import { LIMITS } from '../../io/limits.ts'
import type { Source } from '../../io/read-options.ts'
import { defineKernel } from '../../threads/kernel.ts'

export interface Count {
  readonly rows: number
  readonly lines: number
  /** False if the last row does not end where the range does. */
  readonly whole: boolean
}

type Range = readonly [start: number, end: number]

const CHUNK_BYTES = 2 ** 20
const ANY_SHAPE = { required: 0, allowed: LIMITS.columns }

/** The rows of delimited text in a range, or only those above its line `untilLine`, from 0. */
export function countRows(
  source: Source,
  dialect: Dialect,
  [first, end]: Range,
  untilLine = Infinity,
): Count {
  const part = { ...source, end }
  let [start, rows, lines] = [first, 0, 0]
  while (start < end && lines < untilLine) {
    const range = { start, stop: Math.min(end, start + CHUNK_BYTES), rowBytes: LIMITS.cellBytes }
    const scanner = new RowScanner(part, dialect, ANY_SHAPE, range)
    while (scanner.next()) {
      let above = scanner.rows
      while (above > 0 && lines + scanner.lineOf(above - 1) >= untilLine) above--
      rows += above
    }
    scanner.heap.close()
    if (scanner.trouble || scanner.offset === start) break
    lines += scanner.line
    start = scanner.offset
  }
  return { rows, lines, whole: start === end }
}

interface Input {
  readonly source: Source
  readonly dialect: Dialect
  readonly morsels: readonly (readonly Range[])[]
}

export const countRowsKernel = defineKernel(
  'count-csv-rows',
  ({ source, dialect, morsels }: Input) =>
    (morsel) =>
      morsels[morsel].map((range) => countRows(source, dialect, range)),
)
