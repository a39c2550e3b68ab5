import { defineKernel } from '../../threads/kernel.ts'
import type { AggregateOp } from './aggregate.ts'
import { percentileReducer } from './percentile.ts'
import { PICKERS, REDUCERS } from './reducers.ts'
import type { Spread } from './spread-kernel.ts'

export interface ClusterOutput {
  readonly op: AggregateOp
  readonly percent?: number
  /** By group: a position for the operations that pick one, and otherwise the value. */
  readonly target: Float64Array | Int32Array
}

interface ClusterInput extends Spread {
  readonly starts: Int32Array
  /** The number of groups. */
  readonly count: number
  readonly outputs: readonly ClusterOutput[]
  /** As in packed storage. The divisor of any other is 0. */
  readonly base: number
  readonly multiplier: number
  readonly divisor: number
}

/** Brings each group's values together, one bucket of groups at a time, and reduces them. */
export const clusterKernel = defineKernel('reduce-clusters', (input: ClusterInput) => {
  const cluster = new Cluster(input)
  // Picking needs the values in row order, and medians and percentiles reorder them.
  const reorders = ({ op, percent }: ClusterOutput): number =>
    Number(op === 'median' || percent !== undefined)
  const outputs = [...input.outputs].sort((a, b) => reorders(a) - reorders(b))
  return (bucket) => {
    cluster.open(bucket)
    for (const output of outputs) cluster.fill(output)
  }
})

class Cluster {
  readonly #input: ClusterInput
  /** Where each group's room starts in `#values` and `#positions`, and where its values end. */
  readonly #starts: Int32Array
  readonly #ends: Int32Array
  #values = new Float64Array(0)
  #positions = new Int32Array(0)
  #firstGroup = 0

  constructor(input: ClusterInput) {
    this.#input = input
    this.#starts = new Int32Array(2 ** input.shift + 1)
    this.#ends = new Int32Array(2 ** input.shift)
  }

  /** Sorts the bucket's present values by group, by counting. */
  open(bucket: number): void {
    const { groups, values, positions, starts, shift } = this.#input
    const from = starts[bucket]
    const to = starts[bucket + 1]
    this.#firstGroup = bucket << shift
    if (this.#values.length < to - from) {
      this.#values = new Float64Array(Math.ceil(1.1 * (to - from)))
      this.#positions = new Int32Array(positions ? this.#values.length : 0)
    }
    countGroups(groups, from, to, this.#starts.fill(0))
    const cursors = this.#ends
    if (positions) {
      cursors.set(this.#starts.subarray(0, -1))
      gatherPositions(this.#input, from, to, cursors, this.#positions)
    }
    cursors.set(this.#starts.subarray(0, -1))
    if (values instanceof Float64Array)
      gatherFloats(groups, values, from, to, cursors, this.#values)
    else if (values.length > 0) gatherCodes(this.#input, values, from, to, cursors, this.#values)
  }

  fill({ op, percent, target }: ClusterOutput): void {
    const { count, divisor } = this.#input
    const reduce = percent === undefined ? REDUCERS[op] : percentileReducer(percent)
    const pick = PICKERS[op]
    const groups = Math.min(this.#ends.length, count - this.#firstGroup)
    for (let group = 0; group < groups; group++) {
      const from = this.#starts[group]
      const to = this.#ends[group]
      let result = this.#starts[group + 1] - from
      if (reduce) result = reduce(this.#values, from, to, divisor)
      else if (pick) result = this.#positions[to > from ? pick(this.#values, from, to) : from]
      target[this.#firstGroup + group] = result
    }
  }
}

function countGroups(groups: Uint16Array, from: number, to: number, starts: Int32Array): void {
  for (let at = from; at < to; at++) starts[groups[at] + 1]++
  for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1]
}

function gatherFloats(
  groups: Uint16Array,
  values: Float64Array,
  from: number,
  to: number,
  cursors: Int32Array,
  out: Float64Array,
): void {
  for (let at = from; at < to; at++) {
    if (!Number.isNaN(values[at])) out[cursors[groups[at]]++] = values[at]
  }
}

function gatherCodes(
  { groups, base, multiplier }: ClusterInput,
  codes: Int32Array,
  from: number,
  to: number,
  cursors: Int32Array,
  out: Float64Array,
): void {
  for (let at = from; at < to; at++)
    if (codes[at] !== 0) out[cursors[groups[at]]++] = (codes[at] + base) * multiplier
}

/** A group without any value is left with the position of a missing one. */
function gatherPositions(
  { groups, values, positions }: Spread,
  from: number,
  to: number,
  cursors: Int32Array,
  out: Int32Array,
): void {
  const floats = values instanceof Float64Array
  for (let at = from; at < to; at++) {
    out[cursors[groups[at]]] = positions![at]
    if (floats ? !Number.isNaN(values[at]) : values[at] !== 0) cursors[groups[at]]++
  }
}
