import { distinctNames, vectorNamed, type Table } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { vectorFromValues } from '../build-vector.ts'
import { MAX_SPREAD, namesOfValues } from '../encode.ts'
import { untraced } from '../lineage.ts'
import { missingVector } from '../missing.ts'
import { sliceVector } from '../take.ts'
import { unpivotTable } from './unpivot.ts'

export interface TransposeSpec {
  /** Its values name the new columns. Without it they are `row_1`, `row_2` and so on. */
  readonly header?: string
  /** Of the first column, which holds the old names. */
  readonly name: string
}

/** The result's names. Throws if the table has too many rows. */
export function transposedNames(table: Table, { header, name }: TransposeSpec): string[] {
  if (table.rowCount > MAX_SPREAD) {
    throw new OctopusError(
      'limit',
      `At most ${MAX_SPREAD.toLocaleString('en-US')} rows can become columns, and the table has ` +
        'more. Filter or summarize it first.',
    )
  }
  const names =
    header === undefined
      ? Array.from({ length: table.rowCount }, (_, row) => `row_${row + 1}`)
      : namesOfValues(vectorNamed(table, header), header)
  return distinctNames([name, ...names])
}

/** Rows as columns. All columns but the header must be of one type. */
export function transposeTable(table: Table, spec: TransposeSpec, execution: Execution): Table {
  const names = transposedNames(table, spec)
  const columns = table.names.filter((name) => name !== spec.header)
  const { length } = columns
  const vectors = table.vectors.filter((_, index) => table.names[index] !== spec.header)
  const body = untraced({ ...table, names: columns, vectors })
  // Unpivoted, each row's values lie together.
  const cells =
    length === 0
      ? missingVector('text', 0)
      : unpivotTable(body, { columns, name: 'name', value: 'value' }, execution).vectors[1]
  const rows = names.slice(1).map((_, row) => sliceVector(cells, row * length, (row + 1) * length))
  return {
    names,
    vectors: [vectorFromValues('text', columns, execution), ...rows],
    rowCount: length,
  }
}
