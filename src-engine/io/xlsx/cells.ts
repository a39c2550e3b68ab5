import { formatValue } from '../../columns/format-value.ts'
import { requireMemory } from '../../runtime/memory.ts'
import { ByteBuffer } from '../print/byte-buffer.ts'

/** What a cell holds, and so what its value means. */
export const EMPTY = 0
export const NUMBER = 1
/** Milliseconds. */
export const DATE = 2
export const BOOLEAN = 3
/** The number of a text in `texts`. An error's text is its name, such as `#DIV/0!`. */
export const TEXT = 4
export const ERROR = 5
/** The number of a text in `shared`. */
export const SHARED = 6

export interface CellColumn {
  /** Rows past their end are empty. */
  kinds: Uint8Array
  values: Float64Array
}

/** Smaller arrays grow without asking how much memory is left. */
const CHECKED_BYTES = 1 << 16

/** Texts by number, outside the JavaScript heap, which could not hold a large sheet's. */
export class Texts {
  count = 0
  readonly #buffer = new ByteBuffer()
  #ends: Float64Array = new Float64Array(64)
  #encoder = Buffer.from(this.#buffer.bytes.buffer)

  add(text: string): number {
    this.#reserve(3 * text.length)
    return this.#end(this.#encoder.write(text, this.#buffer.length))
  }

  /** Adds valid UTF-8. */
  addBytes(bytes: Uint8Array, start: number, end: number): number {
    this.#reserve(end - start)
    const { bytes: target, length } = this.#buffer
    for (let at = start; at < end; at++) target[length + at - start] = bytes[at]
    return this.#end(end - start)
  }

  at(index: number): string {
    this.#check(index)
    return this.#encoder.toString('utf8', this.#ends[index], this.#ends[index + 1])
  }

  bytesAt(index: number): Uint8Array {
    this.#check(index)
    return this.#buffer.bytes.subarray(this.#ends[index], this.#ends[index + 1])
  }

  #check(index: number): void {
    if (!(index >= 0 && index < this.count && Number.isInteger(index)))
      throw new Error('a cell refers to a text that is missing')
  }

  #reserve(size: number): void {
    const buffer = this.#buffer
    // The buffer keeps a few bytes spare, hence the margin.
    if (buffer.length + size + 64 <= buffer.bytes.length) return
    requireMemory(2 * buffer.bytes.length)
    buffer.reserve(size + 64)
    this.#encoder = Buffer.from(buffer.bytes.buffer)
  }

  #end(size: number): number {
    if (++this.count === this.#ends.length) this.#ends = grown(this.#ends, 2 * this.count)
    this.#ends[this.count] = this.#buffer.length += size
    return this.count - 1
  }
}

/** The rows of a sheet that are not blank, stored by column. */
export class Cells {
  /** By position in the sheet, with holes where no cell has a value. */
  readonly columns: (CellColumn | undefined)[] = []
  /** Each row's number in the sheet, from 1. */
  readonly lines: number[] = []
  readonly texts: Texts = new Texts()
  readonly shared: Texts = new Texts()
  /** By position and row: how numbers were written that a double gives other digits. */
  #digits = new Map<string, number>()
  /** How many of the workbook's shared texts the cells need. */
  sharedNeeded = 0
  #lastLine = 0

  /** Makes `line` the last row, if it is not yet. */
  keepRow(line: number): void {
    if (this.#lastLine !== line) this.lines.push((this.#lastLine = line))
  }

  set(line: number, position: number, kind: number, value: number): void {
    this.keepRow(line)
    const row = this.lines.length - 1
    const column = (this.columns[position] ??= {
      kinds: new Uint8Array(0),
      values: new Float64Array(0),
    })
    if (row >= column.kinds.length) {
      column.kinds = grown(column.kinds, 2 * row + 16)
      column.values = grown(column.values, 2 * row + 16)
    }
    column.kinds[row] = kind
    column.values[row] = value
    if (kind === SHARED) this.sharedNeeded = Math.max(this.sharedNeeded, value + 1)
  }

  /** Takes out `rows`, which ascend. Later rows move up. */
  remove(rows: readonly number[]): void {
    if (rows.length === 0) return
    const { lines } = this
    const close = (array: Uint8Array | Float64Array | number[]): void => {
      for (const [at, row] of rows.entries()) array.copyWithin(row - at, row + 1, rows[at + 1])
      // A column may end before some of the rows.
      array.fill(0, array.length - rows.filter((row) => row < array.length).length)
    }
    const digits = [...this.#digits].map(([key, text]) => {
      const [position, row] = key.split(' ').map(Number)
      return { position, line: lines[row], text }
    })
    for (const column of this.columns) if (column) [column.kinds, column.values].forEach(close)
    close(lines)
    lines.length -= rows.length
    const rowOf = new Map(digits.length > 0 ? lines.map((line, row) => [line, row]) : [])
    this.#digits = new Map(
      digits.map(({ position, line, text }) => [`${position} ${rowOf.get(line)}`, text]),
    )
  }

  /** Keeps the digits of the number that was just set. */
  keepDigits(position: number, text: string): void {
    this.#digits.set(`${position} ${this.lines.length - 1}`, this.texts.add(text))
  }

  /** The number as it was written, if its value has other digits. */
  digitsAt(position: number, row: number): string | undefined {
    const index = this.#digits.size > 0 ? this.#digits.get(`${position} ${row}`) : undefined
    return index === undefined ? undefined : this.texts.at(index)
  }

  kindAt(position: number, row: number): number {
    const kind = this.columns[position]?.kinds[row] ?? EMPTY
    return kind === SHARED ? TEXT : kind
  }

  /** What `textAt` gives, but as UTF-8 where it is kept so. */
  storedTextAt(position: number, row: number): string | Uint8Array {
    const column = this.columns[position]
    const kind = column?.kinds[row]
    if (kind !== SHARED && kind !== TEXT) return this.textAt(position, row)
    return (kind === SHARED ? this.shared : this.texts).bytesAt(column!.values[row])
  }

  /** The cell as the user would type it. */
  textAt(position: number, row: number): string {
    const column = this.columns[position]
    const value = column?.values[row] ?? 0
    switch (column?.kinds[row]) {
      case NUMBER:
        return this.digitsAt(position, row) ?? formatValue(value, 'number')
      case DATE:
        return formatValue(value, 'date')
      case BOOLEAN:
        return String(value !== 0)
      case SHARED:
        return this.shared.at(value)
      case TEXT:
      case ERROR:
        return this.texts.at(value)
      default:
        return ''
    }
  }
}

function grown<T extends Uint8Array | Float64Array>(array: T, length: number): T {
  const bytes = length * array.BYTES_PER_ELEMENT
  if (bytes > CHECKED_BYTES) requireMemory(bytes)
  const larger = new (array.constructor as new (length: number) => T)(length)
  larger.set(array)
  return larger
}
