import { bufferOf } from '../../../runtime/copy-memory.ts'
import { LIMITS } from '../../limits.ts'
import type { Source } from '../../read-options.ts'
import type { Dialect, Place, RowShape } from '../dialect.ts'
import { RowScanner, type Notes } from '../scan/row-scanner.ts'

export interface SampleRow extends Place {
  /** An empty cell without quotes is `null`. */
  readonly cells: readonly (string | null)[]
  /** Whether a blank line lies between it and the row before. */
  readonly afterBlank: boolean
  /** Whether its cells are judged as the first release did. */
  readonly firstRules?: boolean
}

/** The first rows of a file, as one dialect splits them. */
export interface Sample {
  readonly dialect: Dialect
  readonly rows: readonly SampleRow[]
  readonly notes: Notes
  /** Whether it ended at something that cannot be read. */
  readonly broken: boolean
  readonly start: Place
  /** Where the row after these starts. */
  readonly end: Place
  /** Dialects that fit these rows as well, and that later rows may prove right. */
  readonly rivals?: readonly Dialect[]
  /** How many of the rows a drawing sets apart as the header. */
  readonly headerRows?: number
  /** Set if lines that were split at spaces could as well be whole values. */
  readonly mayBeList?: boolean
}

export const SAMPLE_BYTES = 128 * 1024
const SAMPLE_ROWS = 200
/** A sample of long rows grows until it has this many. */
const MIN_ROWS = 5

const ANY_SHAPE: RowShape = { required: 0, allowed: LIMITS.columns }

export function takeSample(
  source: Source,
  dialect: Dialect,
  first: Place,
  shape: RowShape = ANY_SHAPE,
): Sample {
  for (let size = SAMPLE_BYTES; ; size *= 32) {
    const stop = Math.min(source.end, first.offset + size)
    const range = { start: first.offset, stop, rowBytes: Math.min(size, LIMITS.cellBytes) }
    const scanner = new RowScanner(source, dialect, shape, range)
    const rows: SampleRow[] = []
    while (scanner.next(SAMPLE_ROWS - rows.length)) addRows(scanner, dialect, first.line, rows)
    const { trouble, offset } = scanner
    const end = { offset, line: first.line + scanner.line }
    const sample = {
      dialect,
      rows,
      notes: scanner.notes(),
      broken: trouble !== undefined,
      start: first,
      end,
    }
    scanner.heap.close()
    const exhausted = trouble ? trouble !== 'too-long' : stop === source.end
    if (rows.length >= MIN_ROWS || exhausted || size >= LIMITS.cellBytes) return sample
  }
}

function addRows(
  scanner: RowScanner,
  { firstRules }: Dialect,
  firstLine: number,
  rows: SampleRow[],
): void {
  const block = Array.from({ length: scanner.rows }, (_, row) =>
    Array<string | null>(scanner.cellCountOf(row)).fill(null),
  )
  for (let column = 0; column < scanner.width; column++) {
    const { bytes, ends } = scanner.texts(column, 0)
    const texts = bufferOf(bytes)
    for (let row = 0, start = 0; row < ends.length; row++) {
      if (ends[row] >= 0) block[row][column] = texts.toString('utf8', start, (start = ends[row]))
    }
  }
  for (const [row, cells] of block.entries()) {
    const line = firstLine + scanner.lineOf(row)
    const before = rows.at(-1)
    const afterBlank = before !== undefined && line > before.line + 1 && !spansLines(before)
    rows.push({ offset: scanner.offsetOf(row), line, cells, afterBlank, firstRules })
  }
}

export function spansLines({ cells }: SampleRow): boolean {
  return cells.some((cell) => cell !== null && /[\r\n]/.test(cell))
}

/** The most common number of cells, and the larger one in a tie. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const counts = new Map<number, number>()
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || b - a)[0]?.[0] ?? 0
}

/** How many rows are short, long or misaligned, or have a stray quote. */
export function countOddRows(notes: Notes): number {
  const { short, long, strayQuote, openQuote, misaligned } = notes
  return [short, long, strayQuote, openQuote, misaligned].reduce(
    (sum, note) => sum + (note?.count ?? 0),
    0,
  )
}

/** Whether there are rows, and all have the same two or more cells. */
export function isSteady(rows: readonly SampleRow[]): boolean {
  const width = rows[0]?.cells.length
  return width > 1 && rows.every(({ cells }) => cells.length === width)
}

/** The same file, as if it ended at `end`. */
export function endingAt(source: Source, end: number): Source {
  return end < source.end ? { ...source, end, partial: false } : source
}

export function countRagged({ rows }: Sample): number {
  const width = usualWidth(rows)
  return rows.filter(({ cells }) => cells.length !== width).length
}

export function countFlaws(sample: Sample): number {
  return countRagged(sample) + countOddRows(sample.notes) + (sample.broken ? 1e6 : 0)
}
