// A check is a 64-bit hash of a row's values, whatever their storage. Recipes hold checks, so the
// arithmetic here can never change.
import { readNumbers, readSpanNumbers, textsOf } from '../columns/read-batch.ts'
import type { Table } from '../columns/table.ts'
import { isText, NO_SEGMENT, type TextStorage, type Vector } from '../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'

/** The two halves of each row's hash. */
const halves = new Uint32Array(2 * BATCH_ROWS)
const numbers = new Float64Array(BATCH_ROWS)
const numberBits = new Int32Array(numbers.buffer)
const spanNumbers = new Int32Array(BATCH_ROWS)
const MISSING = -1
/** Enough to tell none from one from several. */
const MOST_FOUND = 2

/** Sixteen hexadecimal digits. */
export function checkOf({ vectors }: Table, row: number): string {
  hashRows(vectors, row, 1)
  return checkAt(0)
}

/** For each of the checks, the first two rows that have it. All are found in one pass. */
export function rowsWithChecks(
  table: Table,
  checks: readonly string[],
  execution: Execution,
): Map<string, number[]> {
  const input = { vectors: table.vectors, checks }
  const rows = new Map(checks.map((check): [string, number[]] => [check, []]))
  for (const [check, row] of runRows(findCheckKernel, input, table.rowCount, execution).flat()) {
    if (rows.get(check)!.length < MOST_FOUND) rows.get(check)!.push(row)
  }
  return rows
}

export const findCheckKernel = defineRowKernel(
  'find-check',
  ({ vectors, checks }: { vectors: readonly Vector[]; checks: readonly string[] }) => {
    const wanted = new Set(checks)
    // By its first five digits, most rows are ruled out without a look-up.
    const likely = new Uint8Array(1 << 20)
    for (const check of wanted) likely[parseInt(check.slice(0, 5), 16)] = 1
    return (from, to) => {
      const found: [check: string, row: number][] = []
      const counts = new Map<string, number>()
      for (let start = from; start < to; start += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - start)
        hashRows(vectors, start, count)
        for (let i = 0; i < count; i++) {
          const check = likely[halves[2 * i] >>> 12] ? checkAt(i) : ''
          const seen = wanted.has(check) ? (counts.get(check) ?? 0) : MOST_FOUND
          if (seen === MOST_FOUND) continue
          counts.set(check, seen + 1)
          found.push([check, start + i])
        }
      }
      return found
    }
  },
)

function checkAt(index: number): string {
  const digits = (half: number): string => half.toString(16).padStart(8, '0')
  return digits(halves[2 * index]) + digits(halves[2 * index + 1])
}

function hashRows(vectors: readonly Vector[], from: number, count: number): void {
  halves.fill(1, 0, 2 * count)
  for (const vector of vectors) {
    if (isText(vector)) mixTexts(vector, from, count)
    else mixNumbers(vector, from, count)
  }
}

function mixNumbers(vector: Vector, from: number, count: number): void {
  readNumbers(vector, from, count, numbers)
  for (let i = 0; i < count; i++) {
    if (Number.isNaN(numbers[i])) mix(i, MISSING)
    else {
      // Minus zero is zero.
      numbers[i] += 0
      mix(i, numberBits[2 * i])
      mix(i, numberBits[2 * i + 1])
    }
  }
}

function mixTexts(vector: Vector<TextStorage>, from: number, count: number): void {
  const { segments, spans } = textsOf(vector.storage)
  readSpanNumbers(vector, from, count, spanNumbers)
  for (let i = 0; i < count; i++) {
    const at = 3 * spanNumbers[i]
    if (spans[at] === NO_SEGMENT) mix(i, MISSING)
    else {
      const bytes = segments[spans[at]]
      mix(i, spans[at + 2] - spans[at + 1])
      for (let place = spans[at + 1]; place < spans[at + 2]; place++) mix(i, bytes[place])
    }
  }
}

function mix(row: number, word: number): void {
  const first = Math.imul(halves[2 * row] ^ word, 0x9e3779b1)
  const second = Math.imul(halves[2 * row + 1] + word, 0x85ebca6b)
  halves[2 * row] = first ^ (first >>> 15)
  halves[2 * row + 1] = (second ^ (second >>> 13)) + first
}
