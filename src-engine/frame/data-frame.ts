/* oxlint-disable typescript/no-unsafe-declaration-merging -- the methods are added below the class */
import type { Table } from '../columns/table.ts'
import type { ColumnType } from '../columns/vector.ts'
import type { Detected, Warning } from '../io/read-options.ts'
import { defaultExecution } from '../runtime/execution.ts'
import {
  buildTable,
  isConfig,
  tableOfColumns,
  tableOfConfig,
  tableOfObjects,
  tableOfRows,
  type ColumnData,
  type FrameSource,
  type NamedColumns,
} from './input/build-table.ts'
import type { Cell } from './values/cells.ts'
import { columnArrays, type ColumnArray } from './state/column-arrays.ts'
import { chosenNames, pickColumns } from './arguments/column-ref.ts'
import { atChosenPrecision } from './values/convert.ts'
import { datasetNames, loadDataset } from './input/datasets.ts'
import { dtypeOf, type DType } from './values/dtypes.ts'
import { addFallback, positionOfKey } from './fallback.ts'
import type { ReadOptions } from './input/read.ts'
import { settings, type Settings } from './arguments/settings.ts'
import { adopt, derive, isFrame, stateOf, type Metadata } from './state/state.ts'
import { warningOfUnused } from './unused-arguments.ts'
import * as verbs from './verbs/index.ts'

type Verbs = typeof verbs
export interface DataFrame extends Verbs {}

/** A table of named columns. Its methods are in `verbs/`. */
export class DataFrame {
  /** Settings for all frames. */
  static readonly opts: Settings = settings

  /**
   * Copies `{ columns, rowCount, headers }`, an object or Map of columns, an array of objects, or
   * an array of rows with their `names`.
   */
  constructor(source: FrameSource = [], names?: readonly string[]) {
    const execution = defaultExecution
    const table = atChosenPrecision(buildTable(source, names, execution), execution)
    adopt(this, { table, execution, metadata: isConfig(source) ? source.metadata : undefined })
  }

  /** A row for each object. Columns come in the order their keys are first seen. */
  static fromObjects(objects: readonly object[]): DataFrame {
    return frameOf(tableOfObjects(objects, defaultExecution))
  }

  static fromRows(rows: readonly ArrayLike<unknown>[], names?: readonly string[]): DataFrame {
    return frameOf(tableOfRows(rows, names, defaultExecution))
  }

  static fromColumns(columns: NamedColumns): DataFrame
  static fromColumns(columns: readonly ColumnData[], names?: readonly string[]): DataFrame
  static fromColumns(
    columns: NamedColumns | readonly ColumnData[],
    names?: readonly string[],
  ): DataFrame {
    if (Array.isArray(columns)) return frameOf(tableOfColumns(columns, names, defaultExecution))
    return frameOf(tableOfConfig({ columns: columns as NamedColumns }, defaultExecution))
  }

  /** Reads the dataset called `name`, with or without its extension: see `dataSets`. */
  static async load(name: string, options?: ReadOptions): Promise<DataFrame> {
    return adopt(new DataFrame(), await loadDataset(name, options))
  }

  /** The data files in the folders of `opts.DATASETS`, then the built-in samples. */
  static get dataSets(): string[] {
    return datasetNames()
  }

  get headers(): string[] {
    return [...stateOf(this).table.names]
  }

  /** `headers`, with a `print` method. */
  get colNames(): string[] & { print(count?: number): void } {
    const names = this.headers
    const print = (count?: number): void => new DataFrame({ names }).col(0).print(count)
    return Object.defineProperty(names, 'print', { value: print }) as typeof this.colNames
  }

  get rowCount(): number {
    return stateOf(this).table.rowCount
  }

  get nRows(): number {
    return this.rowCount
  }

  get nCols(): number {
    return stateOf(this).table.names.length
  }

  /**
   * Each column as an array of its own, copied out on first use. Numbers and dates are a
   * `Float64Array` over a `SharedArrayBuffer`. To change a column, assign an array to it.
   */
  get columns(): Record<string, ColumnArray> {
    return columnArrays(this)
  }

  /** In the order of `headers`. */
  get dtypes(): DType[] {
    return stateOf(this).table.vectors.map(dtypeOf)
  }

  /** By name, in the words of the `types` option of `Octopus.read`. */
  get types(): Record<string, ColumnType> {
    const { names, vectors } = stateOf(this).table
    return Object.fromEntries(names.map((name, index) => [name, vectors[index].type]))
  }

  /** What was guessed or lost in reading the file, and in the calls that led to this frame. */
  get warnings(): Warning[] {
    return stateOf(this).warnings
  }

  /** What the file was read as, if the frame came from one. */
  get detected(): Detected | undefined {
    return stateOf(this).detected
  }

  get metadata(): Metadata {
    return stateOf(this).metadata
  }

  /** A frame of the number columns. */
  get numeric(): DataFrame {
    return ofType(this, 'number')
  }

  /** A frame of the text columns. */
  get nominal(): DataFrame {
    return ofType(this, 'text')
  }

  get rowsIter(): IterableIterator<Cell[]> {
    return this.rows()
  }

  [Symbol.iterator](): IterableIterator<Cell[]> {
    return this.rows()
  }
}

function frameOf(table: Table): DataFrame {
  return derive(new DataFrame(), atChosenPrecision(table, defaultExecution))
}

function ofType(frame: DataFrame, type: ColumnType): DataFrame {
  const { table } = stateOf(frame)
  return derive(frame, pickColumns(table, chosenNames(table, null, [type])))
}

/** The column that a property stands for: by name, or else by position. */
function columnOfKey(frame: DataFrame, key: string): string | number | undefined {
  if (!isFrame(frame)) return undefined
  const { names } = stateOf(frame).table
  return names.includes(key) ? key : positionOfKey(key, names.length)
}

for (const [name, verb] of Object.entries(verbs)) {
  const value = warningOfUnused(name, verb)
  Object.defineProperty(DataFrame.prototype, name, { value, writable: true, configurable: true })
}

Object.defineProperty(DataFrame.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: DataFrame) {
    return this.toString()
  },
})

addFallback(DataFrame, {
  get(frame, key) {
    const column = columnOfKey(frame, key)
    return column === undefined ? undefined : frame.col(column)
  },
  set(frame, key, values) {
    const column = columnOfKey(frame, key)
    if (column !== undefined) frame.setCol(column, values as ColumnData)
    return column !== undefined
  },
})
