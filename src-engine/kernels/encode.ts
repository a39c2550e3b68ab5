import { formatValue } from '../columns/format-value.ts'
import { readValues } from '../columns/read-value.ts'
import { distinctNames, type Table } from '../columns/table.ts'
import type { Value, Vector } from '../columns/vector.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { vectorFromNumbers } from './build-vector.ts'
import { concatVectors } from './concat.ts'
import { groupIds } from './group/group-ids.ts'
import { countMissing, markMissing } from './missing.ts'
import { rankValues } from './rank-values.ts'
import { positionsOf } from './select-rows.ts'
import type { TextOrder } from './sort/sort.ts'
import { takeVector } from './take.ts'

/** More columns than this from the values of one is nearly always a mistaken choice of column. */
export const MAX_SPREAD = 2000

export interface Labelled {
  /** Whole numbers from 0. A missing value stays missing. */
  readonly ids: Vector
  /** The value of each id, at that position. */
  readonly labels: Vector
}

/** Numbers the distinct values in order of first appearance. */
export function labelEncode(vector: Vector, execution: Execution): Labelled {
  const groups = groupIds([vector], execution)
  const distinct = takeVector(vector, groups.firsts, execution)
  const present = positionsOf(markMissing([distinct], 'any', execution), execution, 0)
  const idOfGroup = new Float64Array(groups.count).fill(NaN)
  for (let id = 0; id < present.length; id++) idOfGroup[present[id]] = id
  const ids = takeVector(vectorFromNumbers('number', idOfGroup, execution), groups.ids, execution)
  return { ids: concatVectors([ids], execution), labels: takeVector(distinct, present, execution) }
}

/**
 * A column of 0 and 1 for each distinct value, named after it, in rising order. A missing value is
 * 0 in all of them. The columns share one row index, so they take almost no memory.
 */
export function oneHotEncode(vector: Vector, name: string, execution: Execution): Table {
  const { values, ranks } = rankValues(vector, execution)
  const present = values.length - countMissing(values, execution)
  const names = namesOfValues(values, name).slice(0, present)
  const vectors = names.map((_, rank): Vector => {
    const codes = allocate(Uint8Array, values.length).fill(1)
    codes[rank] = 2
    const storage = { form: 'packed', codes, size: 3, base: -1, multiplier: 1, divisor: 1 } as const
    return { type: 'number', length: vector.length, storage, rows: ranks }
  })
  return { names, vectors, rowCount: vector.length }
}

/** A value that becomes a column. */
export interface SpreadValue {
  readonly value: Value
  readonly name: string
}

/** The distinct values of the column `name`, in the order of the columns that they become. */
export function spreadOf(
  vector: Vector,
  name: string,
  execution: Execution,
  order?: TextOrder,
): SpreadValue[] {
  const { values } = rankValues(vector, execution, order)
  const names = namesOfValues(values, name)
  return readValues(values).map((value, index) => ({ value, name: names[index] }))
}

/** Distinct column names for the distinct `values` of the column `name`, unless they are too many. */
export function namesOfValues(values: Vector, name: string): string[] {
  if (values.length > MAX_SPREAD) {
    throw new OctopusError(
      'limit',
      `Column ${JSON.stringify(name)} has ${values.length.toLocaleString('en-US')} different ` +
        `values, and at most ${MAX_SPREAD.toLocaleString('en-US')} can become columns. ` +
        'Filter or bin it first.',
    )
  }
  const names = readValues(values).map((value) =>
    value === null ? '(missing)' : formatValue(value, values.type, values.zone) || '(empty)',
  )
  return distinctNames(names)
}
