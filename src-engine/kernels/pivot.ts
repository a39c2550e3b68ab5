import { distinctNames, vectorNamed, type Table } from '../columns/table.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate, requireMemory } from '../runtime/memory.ts'
import { concatVectors } from './concat.ts'
import { namesOfValues } from './encode.ts'
import { fillMissing } from './fill.ts'
import { groupIds } from './group/group-ids.ts'
import { groupTable, type Aggregate } from './group/group-table.ts'
import { missingVector } from './missing.ts'
import { rankValues } from './rank-values.ts'
import type { TextOrder } from './sort/sort.ts'
import { takeVector } from './take.ts'

export interface PivotSpec {
  /** Keys of the result's rows. Without any there is one row. */
  readonly rows: readonly string[]
  /** Each of its values becomes a column. */
  readonly column: string
  readonly op: Aggregate['op']
  /** The column to aggregate; `size` needs none. */
  readonly value?: string
  /** Of the new columns, if `column` is text. */
  readonly order?: TextOrder
}

/**
 * Rows come in order of first appearance, and the new columns in rising order of their values,
 * `(missing)` last. A cell without rows is 0 for the counting aggregates, and otherwise missing.
 */
export function pivotTable(table: Table, spec: PivotSpec, execution: Execution): Table {
  const { rows, column, op, value } = spec
  if (rows.includes(column)) {
    throw new OctopusError(
      'argument',
      `Column ${JSON.stringify(column)} cannot give both the rows and the columns of a pivot.`,
    )
  }
  const keys = [...rows, column]
  const name = distinctNames([...keys, 'value']).at(-1)!
  const long = groupTable(table, keys, [{ op, column: value, name }], execution)
  const rowKeys = rows.map((key) => vectorNamed(long, key))
  const groups = rows.length > 0 ? groupIds(rowKeys, execution) : undefined
  const rowCount = groups?.count ?? 1
  const { values, ranks } = rankValues(vectorNamed(long, column), execution, spec.order)
  const names = namesOfValues(values, column)

  requireMemory(4 * rowCount * names.length)
  const sources = names.map(() => allocate(Int32Array, rowCount).fill(long.rowCount))
  for (let i = 0; i < long.rowCount; i++) sources[ranks[i]][groups ? groups.ids[i] : 0] = i
  const aggregated = vectorNamed(long, name)
  let cells = concatVectors([aggregated, missingVector(aggregated.type, 1)], execution)
  if (op === 'size' || op === 'count' || op === 'nunique') cells = fillMissing(cells, 0, execution)
  return {
    names: distinctNames([...rows, ...names]),
    vectors: [
      ...rowKeys.map((key) => takeVector(key, groups!.firsts, execution)),
      ...sources.map((positions) => takeVector(cells, positions, execution)),
    ],
    rowCount,
  }
}
