import { readValues } from '../../columns/read-value.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { Value, Vector } from '../../columns/vector.ts'
import { groupTable } from '../../kernels/group/group-table.ts'
import { sortTable } from '../../kernels/sort/sort.ts'
import { sliceRows } from '../../kernels/take.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { cutText } from '../cut-text.ts'
import type { Label } from './chart-data.ts'
import type { ChartMeasure } from './spec.ts'

const LONGEST_LABEL = 200

export function measuredVector(table: Table, { op, column }: ChartMeasure): Vector | undefined {
  if (op === 'size') return undefined
  if (column === undefined) throw new OctopusError('argument', `Choose a column for ${op}.`)
  return vectorNamed(table, column, op === 'nunique' ? undefined : ['number'])
}

/** The keys, then `rows`, then as `value` the aggregate of the column `measured`. */
export function measureGroups(
  table: Table,
  keys: readonly string[],
  op: ChartMeasure['op'],
  execution: Execution,
): Table {
  const rows = { op: 'size', name: 'rows' } as const
  return groupTable(table, keys, [rows, { op, column: 'measured', name: 'value' }], execution)
}

/** The `limit` groups of the largest or smallest value. Equals go by their first key. */
export function leadingGroups(
  groups: Table,
  end: 'largest' | 'smallest',
  limit: number,
  execution: Execution,
): Table {
  const order = [{ column: 'value', descending: end === 'largest' }, { column: groups.names[0] }]
  return sliceRows(
    sortTable(groups, order, execution, 'natural'),
    0,
    Math.min(limit, groups.rowCount),
  )
}

/** A small table's rows as objects. The caller says what its columns hold. */
export function recordsOf<Row>({ names, vectors, rowCount }: Table): Row[] {
  const columns = vectors.map((vector) => readValues(vector))
  const entries = (row: number): [string, Value][] =>
    names.map((name, index) => [name, columns[index][row]])
  return Array.from({ length: rowCount }, (_, row) => Object.fromEntries(entries(row)) as Row)
}

export function shortened(label: Label): Label {
  if (typeof label !== 'string' || label.length <= LONGEST_LABEL) return label
  return cutText(label, LONGEST_LABEL)
}
