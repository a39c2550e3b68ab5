import type { Arena } from '../../../columns/arena.ts'
import { DATE_SCALES, NUMBER_SCALES } from '../../../columns/pack-numbers.ts'
import { COMMA as COMMA_BYTE, POINT as POINT_BYTE } from '../../../columns/parse/bytes.ts'
import { parseDateText } from '../../../columns/parse/parse-date.ts'
import { parseNumberText } from '../../../columns/parse/parse-number.ts'
import { LONG_DECIMAL, OFFSET, VARIES } from '../../../columns/parse/traits.ts'
import type { ColumnType } from '../../../columns/vector.ts'
import type { Heap } from '../scan/heap.ts'
import { LINES_NOTED, type RowScanner } from '../scan/row-scanner.ts'
import type { ColumnCells, ColumnPart } from './column-cells.ts'
import { ColumnPatterns } from './column-patterns.ts'
import { COMMA, isUnreadable, POINT, type Reading } from './evidence.ts'
import { Judge } from './judge.ts'
import { packRuns, type Run } from './pack-runs.ts'
import { AMBIGUOUS_SHAPE, LONG, OFFSET_SHAPE, scaleOfShapes, shapeOfValue } from './shapes.ts'

const READERS = { number: 'readNumbers', date: 'readDates', boolean: 'readBooleans' } as const
const ODD_TEXT_BYTES = 60
/** The words of a summary after its two doubles: see assembly/values.ts. */
const SUMMARY = { plainShapes: 4, patternShapes: 5, patternCount: 6, oddCount: 7 }

/**
 * A column of numbers, dates or booleans, or one that has yet to show which it is. A cell is read by
 * the loops for plain values, or else by its pattern, or else by the judge.
 */
export class TypedCells implements ColumnCells {
  readonly #reading: Reading
  readonly #arena: Arena
  readonly #judge: Judge
  readonly #runs: Run[] = []
  readonly #misfits = { count: 0, lines: [] as number[] }
  #patterns: ColumnPatterns | undefined
  /** Whether so many cells went by their patterns that the plain loops are not worth trying. */
  #skipsPlain = false
  /** Its address. */
  #summary = 0
  #shapes = 0

  constructor(reading: Reading, arena: Arena) {
    this.#reading = reading
    this.#arena = arena
    this.#judge = new Judge(reading)
  }

  read(scanner: RowScanner, column: number, row: number): void {
    const { evidence, second } = this.#judge
    const type = evidence.type ?? this.#reading.type ?? 'number'
    if (type === 'text') return
    const { heap, stride, rows, scratch } = scanner
    const summary = (this.#summary ||= takeSummary(heap))
    const address = heap.take(8 * rows)
    const read = this.#skipsPlain ? heap.wasm.listCells : heap.wasm[READERS[type]]
    const mark = second ? COMMA_BYTE : POINT_BYTE
    const plain = read(scanner.column(column), stride, rows, address, scratch, summary, mark)
    if (heap.wasm.takeRounded()) evidence.traits |= LONG_DECIMAL
    const patterns = this.#patterns
    const odd = plain < rows ? this.#readOdds(scanner, address) : 0
    if (plain > 0) this.#addPlain(type, second, heap.words[summary / 4 + SUMMARY.plainShapes])
    if (plain + odd > 0) this.#runs.push({ address, row, count: rows })
    // New patterns lie above the values.
    else if (this.#patterns === patterns) heap.giveBack(address)
  }

  finish({ heap }: RowScanner, rowCount: number): ColumnPart {
    const { evidence } = this.#judge
    const { type = 'number' } = evidence
    if (type === 'text') return { evidence }
    const summary = (this.#summary ||= takeSummary(heap))
    if (this.#reading.missing && type !== 'boolean') this.#dropMarkers(type, heap)
    const scales = type === 'date' ? DATE_SCALES : NUMBER_SCALES
    const column = {
      runs: this.#runs,
      length: rowCount,
      least: heap.floats[summary / 8],
      greatest: heap.floats[summary / 8 + 1],
      scales,
      known: scaleOfShapes(type, this.#shapes | heap.words[summary / 4 + SUMMARY.patternShapes]),
    }
    const piece = packRuns(heap, column, this.#arena)
    return this.#misfits.count > 0
      ? { piece, evidence, misfits: this.#misfits }
      : { piece, evidence }
  }

  /** Returns how many values the odd cells held. */
  #readOdds(scanner: RowScanner, address: number): number {
    const { heap, scratch, rows } = scanner
    const { words } = heap
    const summary = this.#summary
    const stop = scratch + 12 * words[summary / 4 + SUMMARY.oddCount]
    if (stop === scratch) return 0
    words[summary / 4 + SUMMARY.patternCount] = 0
    let judged = 0
    for (let odd = scratch; this.#judge.evidence.type !== 'text'; odd += 12) {
      odd = this.#patterns?.read(odd, stop, address, summary) ?? odd
      if (odd === stop) break
      judged += Number(this.#judgeCell(scanner, address, odd / 4))
    }
    const byPattern = words[summary / 4 + SUMMARY.patternCount]
    // Among plain cells that have no pattern, such as long decimals, the plain loops stay.
    this.#skipsPlain = byPattern > rows / 4 && judged < rows / 16
    heap.wasm.measure(address, rows, summary)
    return byPattern + judged
  }

  /** Whether the cell, which is listed at word `at`, has a value. */
  #judgeCell(scanner: RowScanner, address: number, at: number): boolean {
    const { heap } = scanner
    const { bytes, words } = heap
    const [row, start, end] = [words[at], words[at + 1], words[at + 2]]
    const judge = this.#judge
    const value = judge.read(bytes, start, end)
    const { type } = judge.evidence
    if (type === 'text') {
      const text = bytes.toString('utf8', start, Math.min(end, start + ODD_TEXT_BYTES))
      judge.evidence.odd = { line: scanner.lineOf(row), text }
    } else if (!judge.misfit) {
      ;(this.#patterns ??= new ColumnPatterns(heap, this.#reading, judge)).admit(start, end, value)
    } else if (this.#reading.forced && this.#misfits.count++ < LINES_NOTED) {
      this.#misfits.lines.push(scanner.lineOf(row))
    }
    if (Number.isNaN(value)) return false
    heap.floats[address / 8 + row] = value
    this.#shapes |= shapeOfValue(type!, value)
    return true
  }

  /** The loops read a marker such as `-999` or `9999-12-31` as a value. */
  #dropMarkers(type: ColumnType, { floats, wasm }: Heap): void {
    const { missing = [], comma, dayFirst } = this.#reading
    const markers = missing.map((word) =>
      type === 'date' ? parseDateText(word, dayFirst) : parseNumberText(word, comma ? ',' : '.'),
    )
    floats.set([Infinity, -Infinity], this.#summary / 8)
    this.#shapes |= LONG
    for (const { address, count } of this.#runs) {
      const values = floats.subarray(address / 8, address / 8 + count)
      for (const marker of markers) {
        for (let at = 0; (at = values.indexOf(marker, at)) >= 0;) values[at] = NaN
      }
      wasm.measure(address, count, this.#summary)
    }
  }

  #addPlain(type: ColumnType, comma: boolean, shapes: number): void {
    const { evidence } = this.#judge
    this.#shapes |= shapes
    evidence.genuine = evidence.bare = true
    if (type === 'number' && shapes !== 0) {
      evidence.traits |= VARIES
      if (shapes & ~(AMBIGUOUS_SHAPE | LONG)) evidence.ruledOut |= comma ? POINT : COMMA
    } else if (type === 'date' && shapes & OFFSET_SHAPE) evidence.traits |= OFFSET
    const fits = (evidence.type ?? type) === type && !isUnreadable(evidence.ruledOut, type)
    evidence.type = fits || this.#reading.forced ? type : 'text'
  }
}

function takeSummary(heap: Heap): number {
  const address = heap.take(32)
  heap.floats.set([Infinity, -Infinity, 0, 0], address / 8)
  return address
}
