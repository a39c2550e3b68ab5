import type { Scale } from '../../columns/pack-numbers.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import { NO_SEGMENT, type Vector } from '../../columns/vector.ts'
import { defineKernel } from '../../threads/kernel.ts'
import type { AggregateOp } from './aggregate.ts'
import { PICKERS, REDUCERS } from './reducers.ts'
import { UNSCALED } from './sums.ts'

export interface ClusterOutput {
  readonly op: AggregateOp
  readonly vector: Vector | undefined
  /** By group: a position for the operations that pick one, and otherwise the value. */
  readonly target: Float64Array | Int32Array
}

/** Bucket `n` has the rows of the groups from `n << shift` on, in their original order. */
interface ClusterInput {
  readonly ids: Int32Array
  readonly positions: Int32Array
  readonly starts: Int32Array
  readonly shift: number
  readonly groupCount: number
  readonly outputs: readonly ClusterOutput[]
}

/** Brings each group's values together, one bucket of groups at a time, and reduces them. */
export const clusterKernel = defineKernel('reduce-clusters', (input: ClusterInput) => {
  const cluster = new Cluster(input)
  return (bucket) => {
    cluster.open(bucket)
    for (const output of input.outputs) cluster.fill(output)
  }
})

class Cluster {
  readonly #input: ClusterInput
  /** Where each group of the bucket ends, in `#order` and `#values`. */
  readonly #ends: Int32Array
  #order = new Int32Array(0)
  #values = new Float64Array(0)
  #rows = new Int32Array(0)
  #firstGroup = 0
  #groupCount = 0
  #length = 0

  constructor(input: ClusterInput) {
    this.#input = input
    this.#ends = new Int32Array(2 ** input.shift)
  }

  /** Sorts the bucket's positions by group, by counting. */
  open(bucket: number): void {
    const { ids, positions, starts, shift, groupCount } = this.#input
    const from = starts[bucket]
    const to = starts[bucket + 1]
    const first = (this.#firstGroup = bucket << shift)
    this.#groupCount = Math.min(this.#ends.length, groupCount - first)
    this.#length = to - from
    if (this.#order.length < this.#length) {
      this.#order = new Int32Array(this.#length)
      this.#values = new Float64Array(this.#length)
    }
    const order = this.#order
    const cursors = this.#ends.fill(0)
    for (let at = from; at < to; at++) cursors[ids[at] - first]++
    for (let group = 0, next = 0; group < cursors.length; group++) {
      next += cursors[group]
      cursors[group] = next - cursors[group]
    }
    for (let at = from; at < to; at++) order[cursors[ids[at] - first]++] = positions[at]
  }

  fill({ op, vector, target }: ClusterOutput): void {
    const scale = vector ? this.#read(vector) : UNSCALED
    const reduce = REDUCERS[op]
    const pick = PICKERS[op]
    const values = this.#values
    for (let group = 0, from = 0; group < this.#groupCount; from = this.#ends[group++]) {
      const to = this.#ends[group]
      let result = to - from
      if (reduce) result = reduce(values, from, dropMissing(values, from, to), scale)
      else if (pick) result = this.#order[pick(values, from, to)]
      target[this.#firstGroup + group] = result
    }
  }

  /** Reads the values in group order: whole units if packed, and for text only a stand-in. */
  #read({ type, storage, rows: index }: Vector): Scale {
    const length = this.#length
    let rows = this.#order
    if (index) {
      if (this.#rows.length < length) this.#rows = new Int32Array(length)
      for (let i = 0; i < length; i++) this.#rows[i] = index[rows[i]]
      rows = this.#rows
    }
    if (storage.form === 'spans') {
      const { spans } = storage
      for (let i = 0; i < length; i++) this.#values[i] = spans[3 * rows[i]] === NO_SEGMENT ? NaN : 0
      return UNSCALED
    }
    const units =
      storage.form === 'floats'
        ? storage
        : ({ base: 0, ...storage, ...UNSCALED, form: 'packed' } as const)
    readNumbers({ type, length, storage: units, rows }, 0, length, this.#values)
    return storage.form === 'packed' ? storage : UNSCALED
  }
}

/** Moves the present values to the front, and returns where they end. */
function dropMissing(values: Float64Array, from: number, to: number): number {
  let end = from
  for (let at = from; at < to; at++) if (!Number.isNaN(values[at])) values[end++] = values[at]
  return end
}
