import { PassThrough } from 'node:stream'
import { distinctNames, type Table } from '../../columns/table.ts'
import type { Dialect } from '../../io/csv/dialect.ts'
import type { ReadOverrides, ReadResult } from '../../io/read-options.ts'
import { readTable } from '../../io/read-table.ts'
import { explainFileError } from '../../io/source/file-error.ts'
import { OpenFiles } from '../../io/source/open-files.ts'
import type { WriteOptions } from '../../io/write-options.ts'
import { writeTableTo } from '../../io/write-table.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { countRows } from './count-rows.ts'
import { typesFor, VALUE_OVERRIDES } from './part.ts'
import { relocated } from './relocate.ts'

export interface Texts {
  readonly table: Table
  /** For messages. */
  readonly name: string
  readonly placeOf: (row: number) => string
  /** What stood between the cells, since the rules for numbers and dates take it as a hint. */
  readonly delimiter?: string
}

/**
 * Gives columns of text the types that they would have in one file, by making that file. So there is
 * one set of rules, the reader's.
 */
export async function typeTexts(
  { table, name, placeOf, delimiter: hint }: Texts,
  chosen: ReadOverrides,
  execution: Execution,
): Promise<ReadResult> {
  const { dialect, options, overridesFor } = textsFormat(hint)
  const overrides = overridesFor(chosen, table.names)
  const copies = new OpenFiles(name, { overrides, execution })
  try {
    const stream = new PassThrough()
    const writing = writeTableTo(anchored(table), stream, options, during(execution, 0, 0.4))
    const ended = writing.finally(() => stream.end())
    const [source] = await Promise.all([copies.copyWhole(stream), ended])
    const read = (as: ReadOverrides): Promise<ReadResult> =>
      readTable(source, { overrides: as, execution: during(execution, 0.4, 1) })
    let result = await read(overrides)
    // The first rules take every line below the header for a row.
    if (result.table.rowCount !== table.rowCount) result = await read({ ...overrides, rules: 1 })
    const rowOf = (line: number): number =>
      countRows(source, dialect, [0, source.end], line - 1).rows - 1
    return {
      table: { ...table, vectors: result.table.vectors.slice(1) },
      detected: result.detected,
      warnings: result.warnings.map((each) => relocated(each, (line) => placeOf(rowOf(line)))),
    }
  } catch (error) {
    throw explainFileError(name, error)
  } finally {
    copies.close()
  }
}

/** How such a file is written, and read. */
export function textsFormat(hint: string | undefined): {
  dialect: Dialect
  options: WriteOptions
  overridesFor(chosen: ReadOverrides, names: readonly string[]): ReadOverrides
} {
  const delimiter = hint === ',' || hint === ';' ? hint : '\t'
  return {
    dialect: { delimiter, quote: '"', escape: 'double' },
    options: { format: 'csv', delimiter, escapeFormulas: false },
    overridesFor: (chosen, names) => ({
      ...Object.fromEntries(
        Object.entries(typesFor(chosen, names)).filter(([key]) => VALUE_OVERRIDES.includes(key)),
      ),
      delimiter,
      type: 'csv',
      quote: '"',
      encoding: 'utf-8',
      header: true,
      skipRows: 0,
      headerRows: 1,
      dropTotals: false,
      dropReportLines: false,
    }),
  }
}

/** A first column of zeros, so that no row is blank or starts like a comment. */
export function anchored({ names, vectors, rowCount }: Table): Table {
  const codes = allocate(Uint8Array, rowCount).fill(1)
  const storage = { form: 'packed', codes, size: 2, base: -1, multiplier: 1, divisor: 1 } as const
  return {
    names: [distinctNames([...names, 'row']).at(-1)!, ...names],
    vectors: [{ type: 'number', length: rowCount, storage }, ...vectors],
    rowCount,
  }
}
