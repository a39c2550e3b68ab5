import { columnNamed, type Column, type Schema } from '../../columns/schema.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import { labelsOfAmounts, type ColumnType, type Vector } from '../../columns/vector.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { withScratch } from '../../runtime/scratch.ts'
import { aggregateColumn, type Aggregate } from '../group/aggregate.ts'
import type { SortOrder, TextOrder } from '../sort/sort.ts'
import { takeVector } from '../take.ts'
import type { Layout } from './arrange.ts'
import { groupFigure } from './group-figure.ts'
import { huddled } from './huddle.ts'
import { prepare, type Prepared } from './prepare.ts'
import { isRank, RANK_OPS, ranksOf } from './ranks.ts'
import { shifted } from './shift.ts'
import { movingSums, runningSums } from './sums.ts'

/** A layout by the names of columns. */
export interface Grouping {
  readonly by: readonly string[]
  readonly order: readonly SortOrder[]
  readonly textOrder?: TextOrder
}

const SUM_OPS = ['runningSum', 'movingSum', 'movingMean'] as const
/** The ops that go along each group in its order. */
export const SEQUENCE_OPS = [...RANK_OPS, 'previous', 'next', ...SUM_OPS] as const
type SequenceOp = (typeof SEQUENCE_OPS)[number]

/** A new column whose values come from other rows of the same group. */
export interface Window<Op extends string = SequenceOp | Aggregate['op']>
  extends Grouping, Omit<Aggregate, 'op'> {
  readonly op: Op
  /** In rows: how far away the other row is, or how many a moving figure covers. By default 1. */
  readonly size?: number
}

export const SUMMED_TYPES: readonly ColumnType[] = ['number', 'boolean']

export function layoutOf(table: Table, { by, order, textOrder }: Grouping): Layout {
  return {
    length: table.rowCount,
    by: by.map((name) => vectorNamed(table, name)),
    order: order.map(({ column, descending = false }) => ({
      vector: vectorNamed(table, column),
      descending,
    })),
    textOrder,
  }
}

/** The column that a window gives. */
export function windowColumn(input: Schema, window: Window): Column {
  const { op, column, name } = window
  if (op === 'previous' || op === 'next') return { ...columnNamed(input, column!), name }
  if (!isSequence(op)) return aggregateColumn(input, { ...window, op })
  if (!isRank(op)) columnNamed(input, column!, SUMMED_TYPES)
  return { name, type: 'number' }
}

/** The least that computing these takes, so that a table too large is refused before any work. */
export function bytesPerRow(windows: readonly Window[]): number {
  const sorts = windows.some(({ op, by }) => isSequence(op) && by.length > 0)
  const results = windows.map(({ op, by }): number => {
    if (SUM_OPS.some((each) => each === op)) return 8
    return isSequence(op) ? 1 : 4 * Math.min(1, by.length)
  })
  return results.reduce((sum, bytes) => sum + bytes, sorts ? 4 : 0)
}

function isSequence(op: Window['op']): op is SequenceOp {
  return SEQUENCE_OPS.includes(op as SequenceOp)
}

/** Computes windows one by one. Those in a row that have the same layout share one sort. */
export class Windows {
  #last?: { readonly layout: Layout; readonly prepared: Prepared }

  vectorOf(table: Table, window: Window, execution: Execution): Vector {
    const { op, column } = window
    const layout = layoutOf(table, window)
    const vector = op === 'size' || isRank(op) ? undefined : vectorNamed(table, column!)
    if (!isSequence(op) && !(followsOrder(op) && layout.order.length > 0)) {
      return groupFigure({ ...window, op }, vector, layout, undefined, execution)
    }
    if (!this.#last || !isSame(this.#last.layout, layout)) {
      this.#last = undefined
      this.#last = { layout, prepared: prepare(layout, during(execution, 0, 0.6)) }
    }
    const { prepared } = this.#last
    const { targets } = prepared
    const rest = during(execution, 0.6, 1)
    if (!targets) return alongGroups(window, vector, prepared, rest)
    const quiet = { ...execution, onProgress: undefined }
    return withScratch((borrow) => {
      // A first or last value is a row index over the copy, which must then last.
      const values = vector && huddled(vector, targets, quiet, isSequence(op) ? borrow : allocate)
      return takeVector(alongGroups(window, values, prepared, rest), targets, quiet)
    })
  }
}

function alongGroups(
  window: Window,
  vector: Vector | undefined,
  { layout, arrangement }: Prepared,
  execution: Execution,
): Vector {
  const { op, size = 1 } = window
  if (isRank(op)) return ranksOf(op, arrangement, layout.order, execution)
  if (!isSequence(op)) {
    return groupFigure({ ...window, op }, vector, layout, arrangement.positions, execution)
  }
  if (op === 'previous' || op === 'next') {
    return shifted(vector!, arrangement, op === 'next' ? size : -size, execution)
  }
  const values =
    op === 'runningSum'
      ? runningSums(vector!, arrangement, execution)
      : movingSums(vector!, arrangement, { size, isMean: op === 'movingMean' }, execution)
  const storage = { form: 'floats', values } as const
  return { type: 'number', length: values.length, storage, ...labelsOfAmounts(vector!) }
}

/** Whether an aggregate depends on the order of the rows. */
export function followsOrder(op: Aggregate['op']): boolean {
  return op === 'first' || op === 'last'
}

function isSame(first: Layout, second: Layout): boolean {
  const [left, right] = [first, second].map(({ by, order, textOrder }) => [
    textOrder,
    ...by,
    ...order.flatMap(({ vector, descending }) => [descending, vector]),
  ])
  return left.length === right.length && left.every((part, index) => part === right[index])
}
