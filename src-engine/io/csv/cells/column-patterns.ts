import { isDigit } from '../../../columns/parse/bytes.ts'
import { TOO_FINE } from '../../../columns/parse/traits.ts'
import type { Heap } from '../scan/heap.ts'
import { DAY_FIRST, MONTH_FIRST, type Reading } from './evidence.ts'
import type { Judge } from './judge.ts'
import { learnPattern } from './learn-pattern.ts'
import { KIND, MISSING, SLOTS, UNREADABLE } from './pattern-layout.ts'

/**
 * The patterns by which one column of one range is read. The judge reads the first cell of each, and
 * so has all the evidence that the later ones could give.
 */
export class ColumnPatterns {
  readonly #heap: Heap
  readonly #reading: Reading
  readonly #judge: Judge
  readonly #admitted: number
  /** A word for a missing value, such as `-999`, may have the pattern of a value. */
  readonly #takesValues: boolean

  constructor(heap: Heap, reading: Reading, judge: Judge) {
    this.#heap = heap
    this.#reading = reading
    this.#judge = judge
    this.#admitted = heap.take(SLOTS)
    heap.memory.zero(this.#admitted, this.#admitted + SLOTS)
    this.#takesValues = !reading.missing?.some((word) => /\d/.test(word))
  }

  /** Reads the odd cells from address `odd` on into `out`. Returns the first one that it leaves. */
  read(odd: number, stop: number, out: number, summary: number): number {
    const { ruledOut, traits } = this.#judge.evidence
    const maxDay = ruledOut & (MONTH_FIRST | DAY_FIRST) ? 31 : 12
    const fine = (traits & TOO_FINE) !== 0
    return this.#heap.wasm.readByPatterns(
      odd,
      stop,
      out,
      summary,
      this.#admitted,
      this.#way(),
      maxDay,
      fine,
    )
  }

  /** Admits the pattern of a cell that the judge has just read as `value`, or as missing. */
  admit(start: number, end: number, value: number): void {
    const heap = this.#heap
    const judge = this.#judge
    const { type, genuine } = judge.evidence
    const isMissing = Number.isNaN(value)
    if (!isMissing && !(this.#takesValues && genuine && type !== 'boolean')) return
    // Other columns may read the same pattern with the year last.
    if (!isMissing && type === 'date' && this.#reading.yearFirst) return
    const entry = heap.wasm.addPattern(start, end, this.#way())
    if (entry === 0) return
    if (heap.bytes[entry + KIND] === 0) {
      const cell = heap.bytes.subarray(start, end)
      // Other columns share the entry, so its kind must follow from the pattern alone.
      if (!cell.some(isDigit)) heap.bytes[entry + KIND] = MISSING
      else if (isMissing) return
      else
        learnPattern(heap, entry, type as 'number' | 'date', cell, (...probe) =>
          judge.parse(...probe),
        )
    }
    const kind = heap.bytes[entry + KIND]
    if (kind !== UNREADABLE && isMissing === (kind === MISSING))
      heap.wasm.admitPattern(entry, this.#admitted)
  }

  /** All that a pattern's meaning depends on. */
  #way(): number {
    const { evidence, second } = this.#judge
    return (
      Number(evidence.type === 'date') + 2 * Number(second) + 4 * Number(!!this.#reading.firstRules)
    )
  }
}
