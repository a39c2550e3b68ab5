import { distinctNames, type Table } from '../columns/table.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate, requireMemory } from '../runtime/memory.ts'
import { vectorFromNumbers } from './build-vector.ts'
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
  /** Each value gets a column for each. Their names show only if there are several. */
  readonly aggregates: readonly Aggregate[]
  /** Adds each aggregate over all the values of `column`. */
  readonly totalColumn?: boolean
  /** Adds a last row for all rows. Its keys are missing, and a last column of this name is true in it alone. */
  readonly mark?: string
  /** Of the new columns, if `column` is text. */
  readonly order?: TextOrder
}

export const TOTAL = 'Total'

/** The result's columns, given the names of the values that are spread. */
export function pivotNames(spec: PivotSpec, values: readonly string[]): string[] {
  const { rows, aggregates, totalColumn, mark } = spec
  const cells = [...values, ...(totalColumn ? [TOTAL] : [])].flatMap((value) =>
    aggregates.map(({ name }) => (aggregates.length > 1 ? `${value}_${name}` : value)),
  )
  return distinctNames([...rows, ...cells, ...(mark === undefined ? [] : [mark])])
}

/**
 * Rows come in order of first appearance, and the new columns in rising order of their values,
 * `(missing)` last. A cell without rows is 0 for the counting aggregates, and otherwise missing.
 * Totals are computed from the table's rows, so a total of means is the mean of them all.
 */
export function pivotTable(table: Table, spec: PivotSpec, execution: Execution): Table {
  const { rows, column, mark } = spec
  if (rows.includes(column)) {
    throw new OctopusError(
      'argument',
      `Column ${JSON.stringify(column)} cannot give both the rows and the columns of a pivot.`,
    )
  }
  const body = crossTable(table, spec, execution)
  if (mark === undefined) return { ...body, names: pivotNames(spec, body.names) }
  const quiet = { ...execution, onProgress: undefined }
  const totals = crossTable(table, { ...spec, rows: [] }, quiet).vectors
  const vectors = body.vectors.map((vector, index) => {
    const below = index < rows.length ? missingVector(vector.type, 1) : totals[index - rows.length]
    return concatVectors([vector, below], quiet)
  })
  const marks = new Float64Array(body.rowCount + 1).fill(1, body.rowCount)
  return {
    names: pivotNames(spec, body.names),
    vectors: [...vectors, vectorFromNumbers('boolean', marks, quiet)],
    rowCount: marks.length,
  }
}

/** The keys, the cells and the column of totals. `names` are only those of the spread values. */
function crossTable(table: Table, spec: PivotSpec, execution: Execution): Table {
  const { rows, column, aggregates } = spec
  const quiet = { ...execution, onProgress: undefined }
  const long = groupTable(table, [...rows, column], aggregates, execution)
  const rowKeys = long.vectors.slice(0, rows.length)
  const groups = rows.length > 0 ? groupIds(rowKeys, quiet) : undefined
  const rowCount = groups?.count ?? 1
  const { values, ranks } = rankValues(long.vectors[rows.length], quiet, spec.order)
  const names = namesOfValues(values, column)

  requireMemory(4 * rowCount * names.length * aggregates.length)
  const sources = names.map(() => allocate(Int32Array, rowCount).fill(long.rowCount))
  for (let i = 0; i < long.rowCount; i++) sources[ranks[i]][groups ? groups.ids[i] : 0] = i
  const figures = long.vectors.slice(rows.length + 1).map((figure, index) => {
    const cells = concatVectors([figure, missingVector(figure.type, 1)], quiet)
    const counts = ['size', 'count', 'nunique'].includes(aggregates[index].op)
    return counts ? fillMissing(cells, 0, quiet) : cells
  })
  const totals = spec.totalColumn ? groupTable(table, rows, aggregates, quiet).vectors : []
  const vectors = [
    ...rowKeys.map((key) => takeVector(key, groups!.firsts, quiet)),
    ...sources.flatMap((positions) => figures.map((cells) => takeVector(cells, positions, quiet))),
    ...totals.slice(rows.length),
  ]
  return { names, vectors, rowCount }
}
