import { isCoded, labelsOf, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { resultVector, type Measure } from './aggregate.ts'
import { settleSums } from './settle-sums.ts'
import type { Field } from './tally-plan.ts'
import { TallyRecords } from './tally-records.ts'
import type { Tally } from './tally.ts'

/** Merging a group costs as much as reading this many rows. */
const ROWS_PER_GROUP = 4

interface Output {
  readonly op: Measure['op']
  readonly field: Field | undefined
  /** Codes for the least or greatest of a coded column, and otherwise values. */
  readonly target: Float64Array | Int32Array
  /** For a sum or mean of floats: 1 for each group whose record does not tell it. */
  readonly unsettled: Uint8Array | undefined
}

/** Merges the slices' records into one vector for each measure. */
export function tallyResults(
  tally: Tally,
  measures: readonly Measure[],
  execution: Execution,
): Vector[] {
  const { plan, slots } = tally
  const outputs = measures.map(({ op }, index): Output => {
    const field = plan.fields[plan.fieldOfMeasure[index]] as Field | undefined
    const Type = field?.kind === 'spanCodes' ? Int32Array : Float64Array
    const mayDoubt = field?.kind === 'sumFloats' && op !== 'count'
    const unsettled = mayDoubt ? allocate(Uint8Array, slots.length) : undefined
    return { op, field, target: allocate<Output['target']>(Type, slots.length), unsettled }
  })
  const morselRows = Math.ceil(execution.morselRows / ROWS_PER_GROUP)
  runRows(mergeTalliesKernel, { tally, outputs }, slots.length, { ...execution, morselRows })
  return outputs.map(({ field, target, unsettled }, index) => {
    if (target instanceof Float64Array) {
      const quiet = { ...execution, onProgress: undefined }
      if (unsettled) settleSums(tally, measures[index], unsettled, target, quiet)
      return resultVector(measures[index], target)
    }
    const { vector } = field!
    const storage = isCoded(vector) ? { ...vector.storage, codes: target } : vector.storage
    return { type: vector.type, length: target.length, storage, ...labelsOf(vector) }
  })
}

export const mergeTalliesKernel = defineRowKernel(
  'merge-tallies',
  ({ tally, outputs }: { tally: Tally; outputs: Output[] }) => {
    const records = new TallyRecords(tally)
    return (from, to) => merge(records, tally.slots, outputs, from, to)
  },
)

function merge(
  records: TallyRecords,
  slots: Int32Array,
  outputs: readonly Output[],
  start: number,
  end: number,
): void {
  for (let from = start; from < end; from += BATCH_ROWS) {
    const to = Math.min(end, from + BATCH_ROWS)
    records.choose(slots.subarray(from, to))
    for (const { op, field, target, unsettled } of outputs) {
      target.set(records.read(op, field, unsettled?.subarray(from, to)), from)
    }
  }
}
