import { readCodes } from '../../columns/codes.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { CodedStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel } from '../../runtime/execution.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import { columnViewer, type Batch } from './batch.ts'
import { countBits, fillBits, keepRange, listBits, wordsFor } from './bits.ts'
import type { Condition } from './condition.ts'
import { evaluatorOf } from './evaluate.ts'

/** Takes out of `bits`, a set of the `count` rows at `from`, the rows that fail a condition. */
type Narrow = (bits: Int32Array, from: number, count: number) => void

/** One bit for each row. Every morsel starts on a word of its own. */
interface Selection {
  readonly words: Int32Array
  readonly morselWords: number
}

interface SelectInput extends Selection {
  readonly condition: Condition
  readonly table: Table
  readonly cancel: SharedArrayBuffer | undefined
}

const BATCH_WORDS = wordsFor(BATCH_ROWS)
/** With fewer rows left than this, picking them out beats scanning codes. */
const SPARSE_ROWS = BATCH_ROWS / 8

const positions = new Int32Array(BATCH_ROWS)
const codes = new Int32Array(BATCH_ROWS)
const passes = new Uint8Array(BATCH_ROWS)

/** Sets the bits of the rows that pass, and gives their number. */
export const selectKernel = defineRowKernel('select-rows', (input: SelectInput) => {
  const narrow = narrowerOf(
    input.condition,
    input.table,
    input.cancel && CancelFlag.attach(input.cancel),
  )
  const bits = new Int32Array(BATCH_WORDS)
  return (start, end, morsel) => {
    let kept = 0
    for (let from = start; from < end; from += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, end - from)
      fillBits(bits, count)
      narrow(bits, from, count)
      kept += countBits(bits)
      const at = morsel * input.morselWords + wordsFor(from - start)
      for (let w = wordsFor(count) - 1; w >= 0; w--) input.words[at + w] = bits[w]
    }
    return kept
  }
})

export const listSelectedKernel = defineRowKernel(
  'list-selected',
  ({
    words,
    morselWords,
    starts,
    out,
  }: Selection & { readonly starts: readonly number[]; readonly out: Int32Array }) =>
    (from, _to, morsel) =>
      listBits(
        words.subarray(morsel * morselWords, (morsel + 1) * morselWords),
        from,
        out,
        starts[morsel],
      ),
)

function narrowerOf(condition: Condition, table: Table, cancel?: CancelFlag): Narrow {
  if (condition.kind === 'test') {
    const { wanted } = condition
    const evaluate = evaluatorOf(condition.expression, table, cancel)
    return byBatch((batch) => {
      const answers = evaluate(batch)
      for (let i = 0; i < batch.count; i++) passes[i] = +(answers[i] === wanted)
    })
  }
  if ('parts' in condition) {
    const parts = condition.parts.map((part) => narrowerOf(part, table, cancel))
    if (condition.kind === 'any') return union(parts)
    return (bits, from, count) => {
      for (const narrow of parts) narrow(bits, from, count)
    }
  }
  const vector = vectorNamed(table, condition.name) as Vector<CodedStorage>
  if (condition.kind === 'range') return rangeNarrower(vector, condition.from, condition.to - 1)
  const { marks } = condition
  return byCodes(vector, (count) => {
    for (let i = 0; i < count; i++) passes[i] = marks[codes[i]]
  })
}

function rangeNarrower(vector: Vector<CodedStorage>, low: number, high: number): Narrow {
  if (low > high) return (bits) => void bits.fill(0)
  const pick = byCodes(vector, (count) => {
    for (let i = 0; i < count; i++) passes[i] = ~((codes[i] - low) | (high - codes[i])) >>> 31
  })
  return (bits, from, count) => {
    if (vector.rows || count < BATCH_ROWS || countBits(bits) < SPARSE_ROWS) pick(bits, from, count)
    else keepRange(bits, vector.storage.codes, from, low, high)
  }
}

/** Each part is asked only about the rows that no earlier part has kept. */
function union(parts: readonly Narrow[]): Narrow {
  const open = new Int32Array(BATCH_WORDS)
  const found = new Int32Array(BATCH_WORDS)
  return (bits, from, count) => {
    open.set(bits)
    for (const narrow of parts) {
      found.set(open)
      narrow(found, from, count)
      for (let w = 0; w < BATCH_WORDS; w++) open[w] &= ~found[w]
    }
    for (let w = 0; w < BATCH_WORDS; w++) bits[w] &= ~open[w]
  }
}

/** `judge` reads `codes` and fills `passes`. */
function byCodes(vector: Vector, judge: (count: number) => void): Narrow {
  const view = columnViewer(vector)
  return byBatch((batch) => {
    readCodes(view(batch) as Vector<CodedStorage>, 0, batch.count, codes)
    judge(batch.count)
  })
}

/** `judge` fills `passes` with 0 or 1 for each of the rows that are still in the set. */
function byBatch(judge: (batch: Batch) => void): Narrow {
  return (bits, from, count) => {
    const open = countBits(bits)
    if (open === 0) return
    if (open < count) listBits(bits, from, positions, 0)
    judge({ from, count: open, positions: open < count ? positions : undefined })
    keepPassing(bits)
  }
}

function keepPassing(bits: Int32Array): void {
  for (let w = 0, i = 0; w < BATCH_WORDS; w++) {
    let kept = 0
    if (bits[w] === -1) {
      for (let bit = 0; bit < 32; bit++) kept |= passes[i++] << bit
    } else {
      for (let word = bits[w]; word !== 0;) {
        const lowest = word & (~word + 1)
        kept |= lowest & (0 - passes[i++])
        word ^= lowest
      }
    }
    bits[w] = kept
  }
}
