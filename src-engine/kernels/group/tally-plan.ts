import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import { isCoded, type CodedStorage, type Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { LONG, placesOf, unitsOf } from '../exact/short-decimal.ts'
import type { Measure } from './aggregate.ts'

/**
 * A record starts with its row count. Then come its fields. What is seldom written lies in a *cold*
 * twin of the record, to keep it out of the cache: the first position, and each sum's missing values.
 */
const HEAD_BYTES = 4
const FIELD_BYTES = {
  sumCodes: 8,
  /** A sum that cannot pass 32 bits. */
  sumSmallCodes: 4,
  /** The greatest code, and the greatest unsigned negation of a code, which belongs to the least. */
  spanCodes: 8,
  /**
   * The sum, what rounding took from it, and the doubt: how far off the two may be. The doubt's sign is
   * set once a value was no short decimal.
   */
  sumFloats: 24,
  /** The greatest and least value, and whether there was any. */
  spanFloats: 24,
}

export interface Field {
  readonly kind: keyof typeof FIELD_BYTES
  readonly vector: Vector
  readonly offset: number
  /** `sumFloats` adds whole numbers of `1 / divisor`, or binary values if this is 0. */
  readonly divisor: number
}

/** Grouping with one record for every possible combination of key codes, called a slot. */
export interface TallyPlan {
  readonly keys: readonly Vector<CodedStorage>[]
  readonly rowCount: number
  readonly slotCount: number
  readonly recordBytes: number
  readonly fields: readonly Field[]
  /** For each measure, the index of its field, or -1 for `size`. */
  readonly fieldOfMeasure: readonly number[]
}

const MAX_RECORDS_BYTES = 64 * 2 ** 20
/** Up to this many slots cost nothing, however few rows there are. */
const FREE_SLOTS = 4096
const SAMPLE_ROWS = 256
const SLICES_PER_THREAD = 8

/** A plan, if the keys have few enough combinations and each measure needs just one pass. */
export function planTally(
  keys: readonly Vector[],
  measures: readonly Measure[],
  rowCount: number,
): TallyPlan | undefined {
  if (!keys.every(isCoded)) return undefined
  const slotCount = keys.reduce((count, key) => count * key.storage.size, 1)
  const fields: Field[] = []
  const fieldOfMeasure: number[] = []
  let recordBytes = HEAD_BYTES
  for (const measure of measures) {
    if (measure.op === 'size') {
      fieldOfMeasure.push(-1)
      continue
    }
    const { vector } = measure
    const kind = fieldKind(measure.op, vector)
    if (!kind) return undefined
    const shared = fields.findIndex((field) => field.kind === kind && field.vector === vector)
    fieldOfMeasure.push(shared >= 0 ? shared : fields.length)
    if (shared >= 0) continue
    const offset = isCoded(vector) ? recordBytes : alignedForFloats(recordBytes)
    fields.push({ kind, vector, offset, divisor: kind === 'sumFloats' ? likelyDivisor(vector) : 0 })
    recordBytes = offset + FIELD_BYTES[kind]
  }
  if (!fields.every(({ vector }) => isCoded(vector))) recordBytes = alignedForFloats(recordBytes)
  const fits =
    slotCount <= Math.max(FREE_SLOTS, rowCount) && slotCount * recordBytes <= MAX_RECORDS_BYTES
  return fits ? { keys, rowCount, slotCount, recordBytes, fields, fieldOfMeasure } : undefined
}

/** Rows in a slice. Each slice has its own records, so there are only as many as pay for that. */
export function sliceRowsOf(plan: TallyPlan, execution: Execution): number {
  const { rowCount, slotCount } = plan
  const { threads, morselRows } = execution
  const rowsPerSlot = rowCount / slotCount
  const rounds = Math.min(SLICES_PER_THREAD, Math.ceil(rowsPerSlot / (256 * threads)))
  const affordable = slotCount <= FREE_SLOTS ? Infinity : Math.max(1, Math.floor(rowsPerSlot / 4))
  return Math.max(
    morselRows,
    Math.ceil(rowCount / Math.max(1, Math.min(threads * rounds, affordable))),
  )
}

/** The divisor that makes a sample of the values whole, or 0. A wrong guess costs only time. */
function likelyDivisor(vector: Vector): number {
  const sample = new Float64Array(Math.min(SAMPLE_ROWS, vector.length))
  for (let i = 0; i < sample.length; i++) {
    readNumbers(vector, Math.floor((i * vector.length) / sample.length), 1, sample.subarray(i))
  }
  const present = [...sample].filter((value) => !Number.isNaN(value))
  const places = present.map(placesOf)
  if (present.length === 0 || places.includes(LONG)) return 0
  const divisor = POWERS_OF_TEN[Math.max(...places)]
  return present.some((value) => Number.isNaN(unitsOf(value, divisor))) ? 0 : divisor
}

function alignedForFloats(bytes: number): number {
  return Math.ceil(bytes / 8) * 8
}

function fieldKind(op: Measure['op'], { storage, length }: Vector): Field['kind'] | undefined {
  if (storage.form === 'spans') return undefined
  const floats = storage.form === 'floats'
  if (op === 'min' || op === 'max') return floats ? 'spanFloats' : 'spanCodes'
  if (op !== 'count' && op !== 'sum' && op !== 'mean') return undefined
  if (floats) return 'sumFloats'
  return storage.size * length < 2 ** 32 ? 'sumSmallCodes' : 'sumCodes'
}
