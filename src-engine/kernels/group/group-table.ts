import { gatherCodes } from '../../columns/codes.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import { distinctNames, vectorNamed, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { vectorFromValues } from '../build-vector.ts'
import { markMissing } from '../missing.ts'
import { sequence } from '../select-rows.ts'
import { takeRows, takeVector } from '../take.ts'
import { findContenders } from '../window/contenders.ts'
import { measureOf, resultVector, type Aggregate, type Measure } from './aggregate.ts'
import { clusterResults } from './cluster.ts'
import { groupIds } from './group-ids.ts'
import { idVector, type Groups } from './groups.ts'
import { planTally } from './tally-plan.ts'
import { tallyResults } from './tally-results.ts'
import { fillStates, tally } from './tally.ts'

export { AGGREGATE_OPS, type Aggregate, type AggregateOp } from './aggregate.ts'

const CACHED_GROUPS = 1 << 16
/** With more groups and fewer rows in each, a tally cannot be split up. That pays only on few threads. */
const MIN_TALLY_ROWS = { most: 8, perThread: 1.5 }

interface Results {
  readonly firsts: Int32Array
  readonly vectors: Vector[]
}

/**
 * The keys and then the aggregates, one row for each group in order of first appearance. Without
 * keys there is exactly one row. An aggregate of no values is missing, and a count of them is 0.
 */
export function groupTable(
  table: Table,
  keyNames: readonly string[],
  aggregates: readonly Aggregate[],
  execution: Execution,
): Table {
  const keys = keyNames.map((name) => vectorNamed(table, name))
  const quiet = { ...execution, onProgress: undefined }
  const measures = aggregates.map((aggregate) => withoutTexts(measureOf(table, aggregate), quiet))
  const names = distinctNames([...keyNames, ...aggregates.map(({ name }) => name)])
  const { firsts, vectors } = compute(keys, measures, table.rowCount, execution)
  if (keys.length === 0 && table.rowCount === 0) {
    const counts = ['size', 'count', 'nunique']
    const cells = vectors.map(({ type }, at) =>
      vectorFromValues(type, [counts.includes(measures[at].op) ? 0 : null]),
    )
    return { names, vectors: cells, rowCount: 1 }
  }
  const keyTable = takeRows({ ...table, names: keyNames, vectors: keys }, firsts, quiet)
  return { names, vectors: [...keyTable.vectors, ...vectors], rowCount: firsts.length }
}

/** A count needs to know only which texts are there, and a tally can take that as codes. */
function withoutTexts(measure: Measure, execution: Execution): Measure {
  if (measure.op !== 'count' || measure.vector.storage.form !== 'spans') return measure
  const codes = markMissing([measure.vector], 'any', execution)
  invert(codes)
  const storage = { form: 'packed', codes, size: 2, base: 0, multiplier: 1, divisor: 1 } as const
  return { op: 'count', vector: { type: 'number', length: codes.length, storage } }
}

function invert(marks: Uint8Array): void {
  for (let i = 0; i < marks.length; i++) marks[i] ^= 1
}

function compute(
  keys: readonly Vector[],
  measures: readonly Measure[],
  rowCount: number,
  execution: Execution,
): Results {
  const plan = planTally(keys, measures, rowCount)
  if (plan) {
    const tallied = tally(plan, during(execution, 0, 0.9))
    const vectors = tallyResults(tallied, measures, during(execution, 0.9, 1))
    return { firsts: tallied.firsts, vectors }
  }
  const groups = keys.length > 0 ? groupIds(keys, during(execution, 0, 0.5)) : oneGroup(rowCount)
  const plain = measures.filter((measure) => !ownWayOf(measure))
  const results = computeByIds(groups, plain, during(execution, 0.5, 1))
  const quiet = { ...execution, onProgress: undefined }
  const vectors = measures.map(
    (measure) =>
      ownWayOf(measure)?.(groups, measure.vector!, quiet) ?? results[plain.indexOf(measure)],
  )
  return { firsts: groups.firsts, vectors }
}

type Way = (groups: Groups, vector: Vector, execution: Execution) => Vector

/** For the measures that are computed one at a time. */
function ownWayOf({ op, vector }: Measure): Way | undefined {
  if (op === 'nunique') return countDistinct
  if (op === 'mode') return commonest
  const ordersTexts = (op === 'min' || op === 'max') && vector.storage.form === 'spans'
  return ordersTexts ? extremeTexts.bind(null, op) : undefined
}

/** Sorts only the texts that may be their group's least or greatest. */
function extremeTexts(
  op: 'min' | 'max',
  groups: Groups,
  all: Vector,
  execution: Execution,
): Vector {
  const order = [{ vector: all, descending: op === 'max' }]
  const kept = findContenders({ length: all.length, by: [idVector(groups)], order }, 1, execution)
  if (!kept) return clusterResults(groups, [{ op, vector: all }], execution)[0]
  const ids = allocate(Int32Array, kept.length)
  gatherCodes(groups.ids, kept, 0, kept.length, ids)
  const vector = takeVector(all, kept, execution)
  return clusterResults({ ids, count: groups.count }, [{ op, vector }], execution)[0]
}

function computeByIds(
  groups: Groups,
  measures: readonly Measure[],
  execution: Execution,
): Vector[] {
  if (measures.length === 0) return []
  const { length } = groups.ids
  const rows = Math.min(MIN_TALLY_ROWS.most, MIN_TALLY_ROWS.perThread * execution.threads)
  const sparse = groups.count > Math.max(CACHED_GROUPS, length / rows)
  const plan = sparse ? undefined : planTally([idVector(groups)], measures, length)
  if (!plan) return clusterResults(groups, measures, execution)
  const states = fillStates(plan, execution)
  const tallied = { plan, states, slots: sequence(groups.count), firsts: groups.firsts }
  return tallyResults(tallied, measures, { ...execution, onProgress: undefined })
}

/** Keeps one row of each pair of group and value, and counts those that have a value. */
function countDistinct({ ids, count }: Groups, vector: Vector, execution: Execution): Vector {
  const { firsts } = groupIds([idVector({ ids, count }), vector], execution)
  const missing = markMissing([takeVector(vector, firsts, execution)], 'any', execution)
  const counts = allocate(Float64Array, count)
  countPresent(ids, firsts, missing, counts)
  return resultVector({ op: 'nunique', vector }, counts)
}

function countPresent(
  ids: Int32Array,
  positions: Int32Array,
  missing: Uint8Array,
  counts: Float64Array,
): void {
  for (let i = 0; i < positions.length; i++) counts[ids[positions[i]]] += 1 - missing[i]
}

/** Counts each pair of group and value. Of the values that tie for a group's most, the least wins. */
function commonest(groups: Groups, vector: Vector, execution: Execution): Vector {
  const pairs = groupIds([idVector(groups), vector], execution)
  const counts = new Float64Array(pairs.count)
  readNumbers(computeByIds(pairs, [{ op: 'count', vector }], execution)[0], 0, pairs.count, counts)
  const owners = pairs.firsts.map((first) => groups.ids[first])
  const most = new Int32Array(groups.count)
  for (let pair = 0; pair < pairs.count; pair++) {
    if (counts[pair] > most[owners[pair]]) most[owners[pair]] = counts[pair]
  }
  const ids = allocate(Int32Array, pairs.count)
  const positions = allocate(Int32Array, pairs.count)
  let tied = 0
  for (let pair = 0; pair < pairs.count; pair++) {
    if (counts[pair] < most[owners[pair]]) continue
    ids[tied] = owners[pair]
    positions[tied++] = pairs.firsts[pair]
  }
  const values = takeVector(vector, positions.subarray(0, tied), execution)
  const contenders = { ids: ids.subarray(0, tied), count: groups.count }
  return clusterResults(contenders, [{ op: 'min', vector: values }], execution)[0]
}

function oneGroup(rowCount: number): Groups {
  const count = Math.min(1, rowCount)
  return { ids: allocate(Int32Array, rowCount), count, firsts: allocate(Int32Array, count) }
}
