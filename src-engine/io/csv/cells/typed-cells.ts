import type { Arena } from '../../../columns/arena.ts'
import { DATE_SCALES, NUMBER_SCALES, type Scale } from '../../../columns/pack-numbers.ts'
import { COMMA as COMMA_BYTE, POINT as POINT_BYTE } from '../../../columns/parse/bytes.ts'
import { VARIES } from '../../../columns/parse/traits.ts'
import type { ColumnType } from '../../../columns/vector.ts'
import type { Heap } from '../scan/heap.ts'
import { LINES_NOTED, type RowScanner } from '../scan/row-scanner.ts'
import type { ColumnCells, ColumnPart } from './column-cells.ts'
import { COMMA, isUnreadable, POINT, type Reading } from './evidence.ts'
import { Judge } from './judge.ts'
import { packRuns, type Run } from './pack-runs.ts'

const READERS = { number: 'readNumbers', date: 'readDates', boolean: 'readBooleans' } as const
/** The shape of `1.234`, whose mark could as well lie between thousands. */
const AMBIGUOUS_SHAPE = 1 << 12
const ODD_TEXT_BYTES = 60

/** A column of numbers, dates or booleans, or one that has yet to show which it is. */
export class TypedCells implements ColumnCells {
  readonly #reading: Reading
  readonly #arena: Arena
  readonly #judge: Judge
  readonly #runs: Run[] = []
  readonly #misfits = { count: 0, lines: [] as number[] }
  /** Its address: see assembly/values.ts. */
  #summary = 0
  #shapes = 0
  /** Whether `#shapes` covers every value. */
  #shaped = true

  constructor(reading: Reading, arena: Arena) {
    this.#reading = reading
    this.#arena = arena
    this.#judge = new Judge(reading)
  }

  read(scanner: RowScanner, column: number, row: number): void {
    const type = this.#judge.evidence.type ?? this.#reading.type ?? 'number'
    if (type === 'text') return
    const { heap, stride, rows, scratch } = scanner
    const summary = (this.#summary ||= takeSummary(heap))
    const address = heap.take(8 * rows)
    const mark = this.#reading.comma ? COMMA_BYTE : POINT_BYTE
    const read = heap.wasm[READERS[type]]
    const plain = read(scanner.column(column), stride, rows, address, scratch, summary, mark)
    const shapes = heap.words[summary / 4 + 4]
    const odd = plain < rows ? this.#readOdds(scanner, address) : 0
    if (plain > 0) this.#addPlain(type, shapes)
    if (plain + odd > 0) this.#runs.push({ address, row, count: rows })
    else heap.giveBack(address)
  }

  finish({ heap }: RowScanner, rowCount: number): ColumnPart {
    const { evidence } = this.#judge
    const { type = 'number' } = evidence
    if (type === 'text') return { evidence }
    const scale = this.#scale(type)
    const [least, greatest] = heap.floats.subarray(this.#summary / 8, this.#summary / 8 + 2)
    const known = scale && { scale, least, greatest }
    const piece = packRuns(heap, this.#runs, rowCount, type, known, this.#arena)
    return this.#misfits.count > 0
      ? { piece, evidence, misfits: this.#misfits }
      : { piece, evidence }
  }

  /** Returns how many values the odd cells held. */
  #readOdds(scanner: RowScanner, address: number): number {
    const { bytes, words, floats, wasm } = scanner.heap
    const judge = this.#judge
    const end = scanner.scratch / 4 + 3 * wasm.oddCount.value
    let count = 0
    for (let at = scanner.scratch / 4; at < end; at += 3) {
      const row = words[at]
      const value = judge.read(bytes, words[at + 1], words[at + 2])
      if (!Number.isNaN(value)) {
        floats[address / 8 + row] = value
        count++
      } else if (judge.evidence.type === 'text') {
        const shown = Math.min(words[at + 2], words[at + 1] + ODD_TEXT_BYTES)
        const text = bytes.toString('utf8', words[at + 1], shown)
        judge.evidence.odd = { line: scanner.lineOf(row), text }
        break
      } else if (judge.misfit && this.#reading.forced && this.#misfits.count++ < LINES_NOTED) {
        this.#misfits.lines.push(scanner.lineOf(row))
      }
    }
    if (count > 0) this.#shaped = false
    return count
  }

  #addPlain(type: ColumnType, shapes: number): void {
    const { evidence } = this.#judge
    this.#shapes |= shapes
    evidence.genuine = evidence.bare = true
    if (type === 'number' && shapes !== 0) {
      evidence.traits |= VARIES
      if (shapes !== AMBIGUOUS_SHAPE) evidence.ruledOut |= this.#reading.comma ? POINT : COMMA
    }
    const fits = (evidence.type ?? type) === type && !isUnreadable(evidence.ruledOut, type)
    evidence.type = fits || this.#reading.forced ? type : 'text'
  }

  #scale(type: ColumnType): Scale | undefined {
    if (!this.#shaped) return undefined
    const shapes = this.#shapes
    if (type === 'date') return DATE_SCALES[32 - Math.clz32(shapes)]
    const lanes = shapes | 0x8000
    return NUMBER_SCALES[Math.clz32(lanes & -lanes) - 16]
  }
}

function takeSummary(heap: Heap): number {
  const address = heap.take(20)
  heap.floats.set([Infinity, -Infinity], address / 8)
  return address
}
