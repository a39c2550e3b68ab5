import { valueReader } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import { during, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { withScratch } from '../../runtime/scratch.ts'
import { countBuckets } from '../partition.ts'
import { sortPositions } from '../sort/sort.ts'
import { takeVector } from '../take.ts'
import { resultVector, type Measure } from './aggregate.ts'
import { clusterKernel, type ClusterOutput } from './cluster-kernel.ts'
import type { Groups } from './groups.ts'
import { PICKERS } from './reducers.ts'
import { spreadKernel } from './spread-kernel.ts'

const MAX_BUCKETS = 1024
/** A group's number within its bucket has 16 bits. */
const MAX_SHIFT = 16

/**
 * Computes any measures but `nunique` and `mode`, for any number of groups, from each group's whole values.
 * One column at a time is spread over buckets of groups, so no value is ever looked up at random.
 */
export function clusterResults(
  { ids, count }: Pick<Groups, 'ids' | 'count'>,
  measures: readonly Measure[],
  execution: Execution,
): Vector[] {
  const quiet = { ...execution, onProgress: undefined }
  const { length } = ids
  const wanted = Math.max(1, Math.min(MAX_BUCKETS, (2 * length) / execution.morselRows))
  const shift = Math.min(MAX_SHIFT, Math.max(0, Math.ceil(Math.log2(count / wanted))))
  const buckets = Math.ceil(count / 2 ** shift)
  const { starts, cursors, sliced } = countBuckets({ words: ids, least: 0, shift, buckets }, quiet)

  const targets = measures.map(({ op }) =>
    allocate<ClusterOutput['target']>(PICKERS[op] ? Int32Array : Float64Array, count),
  )
  const anyVector = measures.find(({ vector }) => vector)?.vector
  const passes = new Map<Vector | undefined, ClusterOutput[]>()
  for (const [index, { op, percent, vector = anyVector }] of measures.entries()) {
    passes.set(vector, [...(passes.get(vector) ?? []), { op, percent, target: targets[index] }])
  }
  for (const [pass, [column, outputs]] of [...passes].entries()) {
    withScratch((borrow) => {
      const ordered = outputs.some(({ op }) => op === 'min' || op === 'max')
      const vector = ordered && column?.storage.form === 'spans' ? ranksOf(column, quiet) : column
      const Values = vector?.storage.form === 'floats' ? Float64Array : Int32Array
      const spread = {
        shift,
        groups: borrow(Uint16Array, length),
        values: borrow<Float64Array | Int32Array>(Values, vector ? length : 0),
        positions: outputs.some(({ op }) => PICKERS[op]) ? borrow(Int32Array, length) : undefined,
      }
      runRows(spreadKernel, { ...spread, ids, vector, cursors }, length, sliced)
      const storage = vector?.storage.form === 'packed' && vector.storage
      const { base = 0, multiplier = 1, divisor = 0 } = storage || {}
      const input = { ...spread, starts, count, outputs, base, multiplier, divisor }
      const share = during(execution, pass / passes.size, (pass + 1) / passes.size)
      pool.run(clusterKernel, input, buckets, share)
    })
  }

  return targets.map((target, index) =>
    target instanceof Float64Array
      ? resultVector(measures[index], target)
      : takeVector(measures[index].vector!, target, quiet),
  )
}

/** Numbers that are in the same order as the texts. */
function ranksOf(vector: Vector, execution: Execution): Vector {
  const order = sortPositions([{ vector }], execution)
  const values = allocate(Float64Array, order.length)
  const read = valueReader(vector)
  let present = order.length
  while (present > 0 && read(order[present - 1]) === null) values[order[--present]] = NaN
  for (let rank = 0; rank < present; rank++) values[order[rank]] = rank
  return { type: 'number', length: order.length, storage: { form: 'floats', values } }
}
