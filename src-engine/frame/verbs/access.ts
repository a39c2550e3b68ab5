import { HeapGuard } from '../../runtime/heap-guard.ts'
import { cellReader, type Cell } from '../values/cells.ts'
import { rowPosition, vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import { Column } from '../column.ts'
import type { DataFrame } from '../data-frame.ts'
import { Series } from '../values/series.ts'
import { stateOf } from '../state/state.ts'

/** A link to one column, for arithmetic in place. */
export function col(this: DataFrame, column: ColumnRef): Column {
  return new Column(this, column)
}

/** One column as a `Series` over `columns[name]`, with its indexer if `with_label` made it. */
export function series(this: DataFrame, column: ColumnRef): Series {
  const { name, data, type } = this.col(column)
  const indexers = Object.entries(stateOf(this).metadata.indexers)
  return new Series(name, data, type, indexers.find(([input]) => name === `${input}_indexed`)?.[1])
}

/** One cell. */
export function val(this: DataFrame, row: number, column: ColumnRef): Cell {
  const { table } = stateOf(this)
  return cellReader(vectorOf(table, column))(rowPosition(table, row))
}

/** The cells of one row: from 0, or from -1 for the last. */
export function row(this: DataFrame, index: number): Cell[] {
  const { table } = stateOf(this)
  const position = rowPosition(table, index)
  return table.vectors.map((vector) => cellReader(vector)(position))
}

/** Iterates over the cells of one row. */
export function irow(this: DataFrame, index: number): IterableIterator<Cell> {
  return this.row(index).values()
}

/** Iterates over the rows, each an array of cells. */
export function* rows(this: DataFrame): IterableIterator<Cell[]> {
  const { vectors, rowCount } = stateOf(this).table
  const readers = vectors.map(cellReader)
  // The caller may be collecting them.
  const guard = new HeapGuard()
  for (let position = 0; position < rowCount; position++)
    yield readers.map((read) => guard.pass(read(position)))
}
