// The exact sums of many groups, in a form that can be merged with those of other rows.
import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { LONG } from '../exact/short-decimal.ts'
import { addValues, clearSum, emptySum, mergeSum, totalOf, type Sum } from '../exact/sum.ts'

/** A record: the count, the places, two parts of the units, two of the binary sum, and a flag. */
const [COUNT, PLACES, UNITS, BINARY, NO_BINARY, STRIDE] = [0, 1, 2, 4, 6, 7]

interface Stored {
  readonly records: Float64Array
  /** The few sums that a record cannot hold, by group. */
  readonly wide: Map<number, Sum>
}

export class GroupSums implements Stored {
  readonly records: Float64Array
  readonly wide: Map<number, Sum>

  constructor({ records, wide }: Stored) {
    this.records = records
    this.wide = wide
  }

  static empty(groupCount: number): GroupSums {
    return new GroupSums({ records: allocate(Float64Array, groupCount * STRIDE), wide: new Map() })
  }

  /** From totals that are short decimals themselves. Their binary sums stay unknown. */
  static ofDecimals(counts: Float64Array, totals: Float64Array, divisor: number): GroupSums {
    const sums = GroupSums.empty(counts.length)
    const places = Math.round(Math.log10(divisor))
    for (let group = 0, at = 0; group < counts.length; group++, at += STRIDE) {
      if (counts[group] === 0) continue
      sums.records[at + COUNT] = counts[group]
      sums.records[at + PLACES] = places
      sums.records[at + UNITS] = Math.round(totals[group] * divisor)
      sums.records[at + NO_BINARY] = 1
    }
    return sums
  }

  /** `ids` has the new group of each of the parts' groups in turn. */
  static merged(parts: readonly GroupSums[], ids: Int32Array, groupCount: number): GroupSums {
    const all = GroupSums.empty(groupCount)
    let next = 0
    for (const part of parts) {
      for (let group = 0; group < part.length; group++) all.add(ids[next++], part, group)
    }
    return all
  }

  get length(): number {
    return this.records.length / STRIDE
  }

  /** Whether a group has a long value, and also values whose binary sum is unknown. */
  lacksBinarySums(): boolean {
    for (let at = 0; at < this.records.length; at += STRIDE) {
      if (this.records[at + NO_BINARY] && this.records[at + PLACES] === LONG) return true
    }
    return false
  }

  totals(op: 'sum' | 'mean'): Float64Array {
    const values = allocate(Float64Array, this.length)
    for (let group = 0; group < values.length; group++) {
      const sum = this.read(group, first)
      values[group] = sum.count === 0 ? NaN : totalOf(sum, op === 'mean' ? sum.count : 1)
    }
    return values
  }

  /** The group's sum, which is put into `scratch` unless it is kept whole. */
  read(group: number, scratch: Sum): Sum {
    const whole = this.wide.size > 0 ? this.wide.get(group) : undefined
    if (whole) return whole
    const { records } = this
    const at = group * STRIDE
    const { units, binary } = clearSum(scratch)
    scratch.count = records[at + COUNT]
    scratch.places = records[at + PLACES]
    for (let part = 0; part < 2; part++) {
      units[part] = records[at + UNITS + part]
      binary[part] = records[at + BINARY + part]
    }
    return scratch
  }

  write(group: number, sum: Sum): void {
    const { records } = this
    const { units, binary, huge } = sum
    const at = group * STRIDE
    records[at + COUNT] = sum.count
    records[at + PLACES] = sum.places
    for (let part = 0; part < 2; part++) {
      records[at + UNITS + part] = units[part]
      records[at + BINARY + part] = binary[part]
    }
    const isNarrow = units.length + binary.length + huge.length === 6 && !huge[0] && !huge[1]
    if ((isNarrow && sum.infinite === 0) || this.wide.get(group) === sum) return
    this.wide.set(group, { ...sum, units: [...units], binary: [...binary], huge: [...huge] })
  }

  add(group: number, other: GroupSums, its: number): void {
    if (other.records[its * STRIDE + COUNT] === 0) return
    this.write(group, mergeSum(this.read(group, first), other.read(its, second)))
    this.records[group * STRIDE + NO_BINARY] ||= other.records[its * STRIDE + NO_BINARY]
  }
}

const [first, second] = [emptySum(), emptySum()]
/** A slice of rows has a record for every group, so it must have several rows for each. */
const ROWS_PER_GROUP = 8

/** Adds up the values of each group. `ids` has the group at each position. */
export function sumsByGroup(
  vector: Vector,
  ids: Int32Array,
  groupCount: number,
  execution: Execution,
): GroupSums {
  const morselRows = Math.max(execution.morselRows, ROWS_PER_GROUP * groupCount)
  const input = { vector, ids, groupCount }
  const [all = GroupSums.empty(groupCount), ...rest] = runRows(groupSumsKernel, input, ids.length, {
    ...execution,
    morselRows,
  }).map((stored) => new GroupSums(stored))
  for (const slice of rest) {
    for (let group = 0; group < groupCount; group++) all.add(group, slice, group)
  }
  return all
}

interface SumsInput {
  readonly vector: Vector
  readonly ids: Int32Array
  readonly groupCount: number
}

export const groupSumsKernel = defineRowKernel(
  'group-sums',
  ({ vector, ids, groupCount }: SumsInput) =>
    (from, to): Stored => {
      const values = new Float64Array(to - from)
      readNumbers(vector, from, values.length, values)
      const ends = new Int32Array(groupCount + 1)
      for (let at = from; at < to; at++) ends[ids[at] + 1]++
      for (let group = 1; group < groupCount; group++) ends[group] += ends[group - 1]
      const together = new Float64Array(values.length)
      for (let at = from; at < to; at++) together[ends[ids[at]]++] = values[at - from]
      const sums = GroupSums.empty(groupCount)
      for (let group = 0, start = 0; group < groupCount; start = ends[group++]) {
        if (ends[group] === start) continue
        sums.write(group, addValues(clearSum(first), together, start, ends[group]))
      }
      return { records: sums.records, wide: sums.wide }
    },
)
