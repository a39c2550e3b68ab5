import type { Arena } from '../../../columns/arena.ts'
import { DATE_SCALES, NUMBER_SCALES, type Scale } from '../../../columns/pack-numbers.ts'
import { parseDateText } from '../../../columns/parse/parse-date.ts'
import { parseNumberText } from '../../../columns/parse/parse-number.ts'
import { COMMA as COMMA_BYTE, POINT as POINT_BYTE } from '../../../columns/parse/bytes.ts'
import { LONG_DECIMAL, VARIES } from '../../../columns/parse/traits.ts'
import type { ColumnType } from '../../../columns/vector.ts'
import type { Heap } from '../scan/heap.ts'
import { LINES_NOTED, type RowScanner } from '../scan/row-scanner.ts'
import type { ColumnCells, ColumnPart } from './column-cells.ts'
import { COMMA, DAY_FIRST, isUnreadable, MONTH_FIRST, POINT, type Reading } from './evidence.ts'
import { Judge } from './judge.ts'
import { packRuns, type Run } from './pack-runs.ts'

const READERS = { number: 'readNumbers', date: 'readDates', boolean: 'readBooleans' } as const
/** The shape of `1.234`, whose mark could as well lie between thousands. */
const AMBIGUOUS_SHAPE = 1 << 12
/** Further bits of shapes: see assembly/decimal.ts and assembly/dates.ts. */
const TELLING = 1 << 16
const LONG = 1 << 17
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
    const { comma, dayFirst } = this.#reading
    const way = type === 'date' ? Number(dayFirst) : comma ? COMMA_BYTE : POINT_BYTE
    const read = heap.wasm[READERS[type]]
    const plain = read(scanner.column(column), stride, rows, address, scratch, summary, way)
    const shapes = heap.words[summary / 4 + 4]
    if (heap.wasm.takeRounded()) this.#judge.evidence.traits |= LONG_DECIMAL
    const odd = plain < rows ? this.#readOdds(scanner, address) : 0
    if (plain > 0) this.#addPlain(type, shapes)
    if (plain > 0 && this.#reading.missing) this.#dropMarkers(type, heap, address, rows)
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
      } else if (!judge.misfit) {
        noteMarker(scanner.heap, this.#summary, words[at + 1], words[at + 2])
      } else if (this.#reading.forced && this.#misfits.count++ < LINES_NOTED) {
        this.#misfits.lines.push(scanner.lineOf(row))
      }
    }
    if (count > 0) this.#shaped = false
    return count
  }

  /** The loops read a marker such as `-999` or `9999-12-31` as a value. */
  #dropMarkers(type: ColumnType, { floats }: Heap, address: number, rows: number): void {
    const { missing = [], comma, dayFirst } = this.#reading
    const values = floats.subarray(address / 8, address / 8 + rows)
    for (const word of type === 'boolean' ? [] : missing) {
      const marker =
        type === 'date' ? parseDateText(word, dayFirst) : parseNumberText(word, comma ? ',' : '.')
      for (let at = values.indexOf(marker); at >= 0; at = values.indexOf(marker, at)) {
        values[at] = NaN
        this.#shaped = false
      }
    }
  }

  #addPlain(type: ColumnType, shapes: number): void {
    const { evidence } = this.#judge
    const { comma, dayFirst } = this.#reading
    this.#shapes |= shapes
    evidence.genuine = evidence.bare = true
    if (type === 'number' && shapes !== 0) {
      evidence.traits |= VARIES
      if (shapes & ~(AMBIGUOUS_SHAPE | LONG)) evidence.ruledOut |= comma ? POINT : COMMA
    } else if (type === 'date') {
      evidence.traits |= (shapes >> 8) & 0xff
      if (shapes & TELLING) evidence.ruledOut |= dayFirst ? MONTH_FIRST : DAY_FIRST
    }
    const fits = (evidence.type ?? type) === type && !isUnreadable(evidence.ruledOut, type)
    evidence.type = fits || this.#reading.forced ? type : 'text'
  }

  #scale(type: ColumnType): Scale | undefined {
    const shapes = this.#shapes
    if (!this.#shaped || shapes & LONG) return undefined
    if (type === 'date') return DATE_SCALES[32 - Math.clz32(shapes & 3)]
    const lanes = shapes | 0x8000
    return NUMBER_SCALES[Math.clz32(lanes & -lanes) - 16]
  }
}

function takeSummary(heap: Heap): number {
  const address = heap.take(32)
  heap.floats.set([Infinity, -Infinity, 0, 0], address / 8)
  return address
}

/** Lets the loops pass over a word for a missing value from now on, such as `NA`. */
function noteMarker({ bytes, words }: Heap, summary: number, start: number, end: number): void {
  if (end - start > 4 || end === start) return
  words[summary / 4 + 5] = end - start
  words[summary / 4 + 6] = bytes.readInt32LE(start)
}
