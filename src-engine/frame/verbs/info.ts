import { byteSize } from '../../columns/byte-size.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'
import { byColumn } from './by-column.ts'

export interface DataFrameInfo {
  rowCount: number
  columnCount: number
  columns: string[]
  /** Such as `12.34 MB`: the memory that the frame keeps alive, some of it shared with others. */
  memoryUsage: string
}

export function info(this: DataFrame): DataFrameInfo {
  const { names, vectors, rowCount } = stateOf(this).table
  const memoryUsage = `${(byteSize(vectors) / 2 ** 20).toFixed(2)} MB`
  return { rowCount, columnCount: names.length, columns: [...names], memoryUsage }
}

/** A frame of each column's name and `dtype`. */
export function dtype(this: DataFrame): DataFrame {
  return byColumn(this, this.headers, { dtype: vectorFromValues('text', this.dtypes) })
}

/** A frame of each column's name and the bytes of `memory` that it keeps alive. */
export function memory(this: DataFrame): DataFrame {
  const bytes = stateOf(this).table.vectors.map((vector) => byteSize([vector]))
  return byColumn(this, this.headers, { memory: vectorFromValues('number', bytes) })
}
