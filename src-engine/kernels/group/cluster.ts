import { valueReader } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { partition } from '../partition.ts'
import { sortPositions } from '../sort/sort.ts'
import { takeVector } from '../take.ts'
import { resultVector, type Measure } from './aggregate.ts'
import { clusterKernel, type ClusterOutput } from './cluster-kernel.ts'
import type { Groups } from './groups.ts'
import { PICKERS } from './reducers.ts'

const MAX_BUCKETS = 2048

/** Computes any measures but `nunique`, for any number of groups, from each group's whole values. */
export function clusterResults(
  { ids, count }: Groups,
  measures: readonly Measure[],
  execution: Execution,
): Vector[] {
  const quiet = { ...execution, onProgress: undefined }
  const outputs = measures.map(({ op, vector }): ClusterOutput => {
    const ranked = (op === 'min' || op === 'max') && vector.storage.form === 'spans'
    const target = allocate<ClusterOutput['target']>(PICKERS[op] ? Int32Array : Float64Array, count)
    return { op, vector: ranked ? ranksOf(vector, quiet) : vector, target }
  })

  const wanted = Math.max(1, Math.min(MAX_BUCKETS, ids.length / execution.morselRows))
  const shift = Math.max(0, Math.ceil(Math.log2(count / wanted)))
  const buckets = Math.ceil(count / 2 ** shift)
  const spread = allocate(Int32Array, ids.length)
  const positions = allocate(Int32Array, ids.length)
  const starts = partition(
    { words: ids, least: 0, shift, buckets, targetWords: spread, targetPositions: positions },
    quiet,
  )
  const input = { ids: spread, positions, starts, shift, groupCount: count, outputs }
  pool.run(clusterKernel, input, buckets, during(execution, 0.3, 1))

  return outputs.map(({ target }, index) =>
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
