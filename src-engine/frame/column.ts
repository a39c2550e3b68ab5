/* oxlint-disable typescript/no-unsafe-declaration-merging -- the methods are added below the class */
import { vectorNamed } from '../columns/table.ts'
import type { ColumnType, Vector } from '../columns/vector.ts'
import { computeVector, quoteName } from '../formula/index.ts'
import { mapNumbers } from '../kernels/map-numbers.ts'
import { OctopusError } from '../runtime/errors.ts'
import { HeapGuard } from '../runtime/heap-guard.ts'
import { wrongArgument } from './arguments/checks.ts'
import { combine, type ArithmeticName } from './compute/arithmetic.ts'
import type { Callback } from './compute/callback.ts'
import type { CastOptions } from './values/cast-vector.ts'
import { cellReader, cellsOf, type Cell } from './values/cells.ts'
import { columnArray, type ColumnArray } from './state/column-arrays.ts'
import { nameOf, NUMERIC, type ColumnRef } from './arguments/column-ref.ts'
import type { DataFrame } from './data-frame.ts'
import { dtypeOf, type DType } from './values/dtypes.ts'
import { addFallback, positionOfKey } from './fallback.ts'
import { FOLDS, MEASURES, type MeasureName } from './compute/measures.ts'
import { vectorText } from './values/print.ts'
import { settings } from './arguments/settings.ts'
import { assign, stateOf } from './state/state.ts'

export interface Column extends Record<MeasureName, () => number> {
  [position: number]: Cell
}

/** A link to one column of one frame. Its arithmetic changes that frame, and no other. */
export class Column {
  readonly frame: DataFrame
  readonly name: string

  constructor(frame: DataFrame, column: ColumnRef) {
    this.name = nameOf(stateOf(frame).table, column)
    this.frame = frame
  }

  get length(): number {
    return this.frame.rowCount
  }

  get type(): ColumnType {
    return vectorOf(this).type
  }

  /** Of dates: the zone that was set, or `UTC` if their source had offsets. */
  get zone(): string | undefined {
    return vectorOf(this).zone
  }

  get dtype(): DType {
    return dtypeOf(vectorOf(this))
  }

  /** The same array as `frame.columns[name]`. */
  get data(): ColumnArray {
    return columnArray(this.frame, vectorOf(this))
  }

  /** Adds in place. Without an argument, gives the sum. */
  add(value: number | Column): this
  add(): number
  add(...value: [(number | Column)?]): this | number {
    return this.#apply('add', value)
  }

  /** Subtracts in place. Without an argument, gives the first value less all others. */
  sub(value: number | Column): this
  sub(): number
  sub(...value: [(number | Column)?]): this | number {
    return this.#apply('sub', value)
  }

  /** Multiplies in place. Without an argument, gives the product. */
  mul(value: number | Column): this
  mul(): number
  mul(...value: [(number | Column)?]): this | number {
    return this.#apply('mul', value)
  }

  /** Divides in place; by zero gives a missing value. Without an argument, the first by the rest. */
  div(value: number | Column): this
  div(): number
  div(...value: [(number | Column)?]): this | number {
    return this.#apply('div', value)
  }

  /** Turns text, or milliseconds since 1970, into dates in place. A date column stays as it is. */
  to_datetime(options?: Pick<CastOptions, 'dayFirst' | 'reading'>): this {
    this.frame.cast(this.name, 'date', options)
    return this
  }

  /** Adds and returns the column `{name}_hour`: the hour, 0 to 23, in its zone plus `offsetSeconds`. */
  extract_hour(offsetSeconds = 0): Column {
    if (!Number.isFinite(offsetSeconds)) throw wrongArgument('The offset', 'seconds', offsetSeconds)
    const operation = { op: 'hour', offset: 1000 * offsetSeconds } as const
    const { table, execution } = stateOf(this.frame)
    const times = vectorOf(this, ['date', 'number'])
    const walls = times.zone
      ? computeVector(table, `assume_zone(${quoteName(this.name)}, 'UTC')`, execution)
      : times
    const hours = mapNumbers(walls, operation, 'number', execution)
    return new Column(assign(this.frame, `${this.name}_hour`, hours), `${this.name}_hour`)
  }

  /** A new column, linked to a frame of its own, of the callback's result for each value. */
  map(callback: Callback): Column {
    return new Column(this.frame.select(this.name).map(this.name, callback), this.name)
  }

  /** The value in a row: from 0, or from -1 for the last. */
  get(row: number): Cell {
    return this.frame.val(row, this.name)
  }

  toArray(): Cell[] {
    return cellsOf(vectorOf(this))
  }

  *[Symbol.iterator](): IterableIterator<Cell> {
    const vector = vectorOf(this)
    const read = cellReader(vector)
    const guard = new HeapGuard()
    for (let position = 0; position < vector.length; position++) yield guard.pass(read(position))
  }

  print(count: number = settings.HEAD_LEN): void {
    console.log(this.toString(count))
  }

  toString(count: number = settings.HEAD_LEN): string {
    return vectorText(vectorOf(this), count)
  }

  /** `frame.price > 5` would otherwise be false, and `frame.price * 2` NaN. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== 'number') return this.toString()
    const advice = 'Use query, with_columns or its methods, such as mul.'
    throw new OctopusError(
      'argument',
      `${JSON.stringify(this.name)} is a whole column, not a number. ${advice}`,
    )
  }

  #apply(op: ArithmeticName, given: [(number | Column)?]): this | number {
    const { execution } = stateOf(this.frame)
    const vector = vectorOf(this, NUMERIC)
    if (given.length === 0) return FOLDS[op](vector, execution)
    const [value] = given
    if (typeof value !== 'number' && !(value instanceof Column)) {
      throw wrongArgument('The operand', 'a number or a Column', value)
    }
    const operand = typeof value === 'number' ? value : vectorOf(value, NUMERIC)
    assign(this.frame, this.name, combine(vector, op, operand, execution))
    return this
  }
}

function vectorOf(column: Column, types?: readonly ColumnType[]): Vector {
  return vectorNamed(stateOf(column.frame).table, column.name, types)
}

for (const [name, measure] of Object.entries(MEASURES)) {
  Column.prototype[name as MeasureName] = function (this: Column) {
    return measure(vectorOf(this, NUMERIC), stateOf(this.frame).execution)
  }
}

Object.defineProperty(Column.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: Column) {
    return this.toString()
  },
})

addFallback(Column, {
  get(column, key) {
    const row = positionOfKey(key, column.length)
    return row === undefined ? undefined : column.get(row)
  },
  set(column, key, value) {
    if (!/^\d+$/.test(key)) return false
    column.frame.setVal(Number(key), column.name, value as Cell)
    return true
  },
})
