import { vectorNamed, withVector, type Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { computeVector, filterTable, withKeyValues } from '../formula/index.ts'
import { concatRows } from '../kernels/concat.ts'
import { distinctRows } from '../kernels/distinct.ts'
import { oneHotEncode } from '../kernels/encode.ts'
import { groupTable } from '../kernels/group/group-table.ts'
import { joinTables } from '../kernels/join/join.ts'
import { dropMissing } from '../kernels/missing.ts'
import { pivotTable } from '../kernels/pivot.ts'
import { sampleRows } from '../kernels/sample.ts'
import { dropOutliers } from '../kernels/scale.ts'
import { sortTable } from '../kernels/sort/sort.ts'
import { sliceRows } from '../kernels/take.ts'
import { during, type Execution } from '../runtime/execution.ts'
import { changeVector } from './change-vector.ts'
import type { Operation, Renamed } from './operation.ts'
import { requireDistinct } from './plan/columns.ts'
import type { StepContext } from './step-kind.ts'

export function runOperation(
  table: Table,
  operation: Operation,
  { execution, other }: StepContext,
): Table {
  const { rowCount } = table
  switch (operation.verb) {
    case 'filter':
      return filterTable(table, operation.formula, execution)
    case 'compute': {
      const { columns } = operation
      const compute = (index: number, part: Execution): Vector =>
        computeVector(table, columns[index].formula, part)
      return withVectors(
        table,
        columns.map(({ name }) => name),
        compute,
        execution,
      )
    }
    case 'change': {
      const { columns, change } = operation
      const changed = (index: number, part: Execution): Vector =>
        changeVector(vectorNamed(table, columns[index]), change, part)
      return withVectors(table, columns, changed, execution)
    }
    case 'select':
      return selected(table, operation.columns)
    case 'drop':
      return selected(
        table,
        table.names.filter((name) => !operation.columns.includes(name)),
      )
    case 'rename':
      return renamed(table, operation.columns)
    case 'sort':
      return sortTable(table, operation.keys, execution, operation.order)
    case 'slice': {
      const count = Math.min(operation.count, rowCount)
      return operation.end === 'first'
        ? sliceRows(table, 0, count)
        : sliceRows(table, rowCount - count, rowCount)
    }
    case 'sample':
      return sampleRows(table, { ...operation, keepOrder: true }, execution)
    case 'distinct':
      return distinctRows(table, operation.columns, execution)
    case 'dropMissing':
      return dropMissing(table, operation.columns, operation.match, execution)
    case 'dropOutliers':
      return dropOutliers(table, operation.columns, operation.fence, execution)
    case 'oneHot': {
      const { column, name } = operation
      const flags = oneHotEncode(vectorNamed(table, column), column, execution)
      const names = [...table.names, ...flags.names.map((value) => `${name}_${value}`)]
      requireDistinct(names)
      return { ...table, names, vectors: [...table.vectors, ...flags.vectors] }
    }
    case 'group':
      return groupTable(table, operation.keys, operation.aggregates, execution)
    case 'pivot':
      return pivotTable(table, operation.spec, execution)
    case 'append':
      return concatRows([table, other()], execution)
    case 'join': {
      const right = other()
      return joinTables(
        table,
        right,
        withKeyValues(table, right, operation.spec, execution),
        execution,
      )
    }
  }
}

function withVectors(
  table: Table,
  names: readonly string[],
  make: (index: number, execution: Execution) => Vector,
  execution: Execution,
): Table {
  const { length } = names
  return names.reduce(
    (result, name, index) =>
      withVector(
        result,
        name,
        make(index, during(execution, index / length, (index + 1) / length)),
      ),
    table,
  )
}

function selected(table: Table, names: readonly string[]): Table {
  return { ...table, names, vectors: names.map((name) => vectorNamed(table, name)) }
}

function renamed(table: Table, changes: readonly Renamed[]): Table {
  for (const { from } of changes) vectorNamed(table, from)
  const newNames = new Map(changes.map(({ from, to }) => [from, to]))
  const names = table.names.map((name) => newNames.get(name) ?? name)
  requireDistinct(names)
  return { ...table, names }
}
