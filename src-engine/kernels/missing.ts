import { readCodes } from '../columns/codes.ts'
import { readNumbers, readSpanNumbers } from '../columns/read-batch.ts'
import { vectorNamed, type Table } from '../columns/table.ts'
import { isCoded, isText, NO_SEGMENT, type ColumnType, type Vector } from '../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { positionsOf } from './select-rows.ts'
import { takeRows } from './take.ts'

/** A vector in which every value is missing. */
export function missingVector(type: ColumnType, length: number): Vector {
  const codes = allocate(Uint8Array, length)
  if (type !== 'text') {
    const storage = { form: 'packed', codes, size: 1, base: 0, multiplier: 1, divisor: 1 } as const
    return { type, length, storage }
  }
  const spans = allocate(Int32Array, 3).fill(NO_SEGMENT, 0, 1)
  const entries = { form: 'spans', segments: [], spans } as const
  return { type, length, storage: { form: 'dictionary', codes, size: 1, entries } }
}

export function countMissing(vector: Vector, execution: Execution): number {
  const input = { vectors: [vector], when: 'any' } as const
  return runRows(missingKernel, input, vector.length, execution).reduce((a, b) => a + b, 0)
}

/** 1 at each position where any, or all, of the vectors (at least one) are missing. */
export function markMissing(
  vectors: readonly Vector[],
  when: 'any' | 'all',
  execution: Execution,
): Uint8Array {
  const mask = allocate(Uint8Array, vectors[0].length)
  runRows(missingKernel, { vectors, when, mask }, mask.length, execution)
  return mask
}

/** Leaves out the rows in which any, or all, of `columns` are missing. */
export function dropMissing(
  table: Table,
  columns: readonly string[],
  when: 'any' | 'all',
  execution: Execution,
): Table {
  if (columns.length === 0) return table
  const vectors = columns.map((name) => vectorNamed(table, name))
  const kept = positionsOf(markMissing(vectors, when, execution), execution, 0)
  return kept.length === table.rowCount ? table : takeRows(table, kept, execution)
}

interface MissingInput {
  readonly vectors: readonly Vector[]
  readonly when: 'any' | 'all'
  readonly mask?: Uint8Array
}

export const missingKernel = defineRowKernel('mark-missing', (input: MissingInput) =>
  markRows.bind(null, input),
)

const gaps = new Int32Array(BATCH_ROWS)
const marks = new Uint8Array(BATCH_ROWS)
const codes = new Int32Array(BATCH_ROWS)
const numbers = new Float64Array(BATCH_ROWS)

function markRows({ vectors, when, mask }: MissingInput, from: number, to: number): number {
  let marked = 0
  for (let at = from; at < to; at += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - at)
    gaps.fill(0)
    for (const vector of vectors) addGaps(vector, at, count)
    marked += markGaps(count, when === 'any' ? 1 : vectors.length)
    mask?.set(marks.subarray(0, count), at)
  }
  return marked
}

function markGaps(count: number, needed: number): number {
  let marked = 0
  for (let i = 0; i < count; i++) marked += marks[i] = (needed - 1 - gaps[i]) >>> 31
  return marked
}

/** Adds 1 to the entry of `gaps` for each missing value. */
function addGaps(vector: Vector, from: number, count: number): void {
  if (isCoded(vector)) {
    readCodes(vector, from, count, codes)
    addMissingCodes(count)
  } else if (isText(vector) && vector.storage.form === 'spans') {
    readSpanNumbers(vector, from, count, codes)
    addMissingSpans(vector.storage.spans, count)
  } else {
    readNumbers(vector, from, count, numbers)
    addMissingNumbers(count)
  }
}

function addMissingCodes(count: number): void {
  for (let i = 0; i < count; i++) gaps[i] += (codes[i] - 1) >>> 31
}

function addMissingSpans(spans: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) if (spans[3 * codes[i]] === NO_SEGMENT) gaps[i]++
}

function addMissingNumbers(count: number): void {
  for (let i = 0; i < count; i++) if (Number.isNaN(numbers[i])) gaps[i]++
}
