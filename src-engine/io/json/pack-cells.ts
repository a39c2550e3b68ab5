import type { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import { losesDigits } from '../../columns/parse/lost-digits.ts'
import { parseDateText, parseIsoDate } from '../../columns/parse/parse-date.ts'
import { parseNumberText } from '../../columns/parse/parse-number.ts'
import { isMissingMarker } from '../../columns/parse/parse-word.ts'
import { noticed, OFFSET, TOO_FINE } from '../../columns/parse/traits.ts'
import type { Piece } from '../../columns/piece.ts'
import type { TextPacker } from '../../columns/text-packer.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { copyMemory } from '../../runtime/copy-memory.ts'
import { LIMITS } from '../limits.ts'
import type { ReadOverrides } from '../read-options.ts'
import type { Cells, Slots } from './cells.ts'
import { BOOLEAN, DATE, FINE_TIME, NULL, NUMBER, OFFSET_TIME, ROUNDED, STRING } from './kinds.ts'
import { QUOTE } from './characters.ts'
import { Fault } from './fault.ts'
import { withRoom, type Scanner } from './scanner.ts'

const LETTER_Z = 0x5a

/** Values that a chosen type could not hold: how many, and where the first is. */
export interface Rejected {
  readonly count: number
  readonly at: number
}

/** The type of a column that holds these kinds of value. Any mixture is text. */
export function typeOf(kinds: number): ColumnType {
  const present = kinds & ~(NULL | FINE_TIME | OFFSET_TIME | ROUNDED)
  if (present === NUMBER) return 'number'
  if (present === BOOLEAN) return 'boolean'
  return present === DATE ? 'date' : 'text'
}

/** The type that the user chose for a column, if any. */
export function chosenType({ types }: ReadOverrides, name: string): ColumnType | undefined {
  if (typeof types !== 'object') return types
  return Object.hasOwn(types, name) ? types[name] : undefined
}

/** Turns cells that hold nothing but ISO dates into dates. */
export function recogniseDates(cells: Cells, bytes: Uint8Array): void {
  if ((cells.kinds & ~(NULL | DATE | OFFSET_TIME)) !== STRING) return
  const { count, places, numbers } = cells
  let traits = 0
  for (let i = 0; i < count; i++) {
    if (!(traits & OFFSET) && bytes[places[3 * i + 2] - 1] === LETTER_Z) traits |= OFFSET
    if (!Number.isNaN(numbers[i])) continue
    numbers[i] = parseIsoDate(bytes, places[3 * i + 1], places[3 * i + 2])
    if (Number.isNaN(numbers[i])) return
    traits |= noticed.traits
  }
  cells.kinds = (cells.kinds & ~STRING) | DATE | (traits & TOO_FINE ? FINE_TIME : 0)
  if (traits & OFFSET) cells.kinds |= OFFSET_TIME
}

/** Reads each cell's text as a type that the user chose. What does not fit becomes missing. */
export function convertCells(
  cells: Cells,
  bytes: Buffer,
  type: ColumnType,
  overrides: ReadOverrides,
): Rejected | undefined {
  const { count, places, numbers } = cells
  let rejected: { count: number; at: number } | undefined
  for (let i = 0; i < count; i++) {
    const start = places[3 * i + 1]
    const end = places[3 * i + 2]
    const isString = bytes[start - 1] === QUOTE
    const text = bytes.toString('utf8', start, end)
    // A decimal comma is a matter of strings: JSON's own numbers always have a point.
    if (type === 'number') numbers[i] = parseNumberText(text, isString ? overrides.decimal : '.')
    else if (type === 'date') numbers[i] = parseDateText(text, overrides.dayFirst)
    else numbers[i] = BOOLEANS.get(text.toLowerCase()) ?? NaN
    if (losesDigits(text, numbers[i])) cells.kinds |= ROUNDED
    if (Number.isNaN(numbers[i]) && !isMissingMarker(bytes, start, end)) {
      rejected ??= { count: 0, at: start }
      rejected.count++
    }
  }
  return rejected
}

const BOOLEANS = new Map([
  ['true', 1],
  ['false', 0],
  ['1', 1],
  ['0', 0],
])

export function packNumberCells(cells: Cells, slots: Slots, type: ColumnType, arena: Arena): Piece {
  const { count, places, numbers } = cells
  const { rows, bounds } = slots
  if (count === rows) return packNumbers(numbers.subarray(0, rows), type, arena)
  const values = new Float64Array(rows).fill(NaN)
  for (let i = 0; i < count; i++) {
    const slot = places[3 * i]
    for (let row = bounds[2 * slot]; row < bounds[2 * slot + 1]; row++) values[row] = numbers[i]
  }
  return packNumbers(values, type, arena)
}

/** With a `scanner`, the bytes are its input. */
export function packTextCells(
  cells: Cells,
  slots: Slots,
  bytes: Buffer,
  packer: TextPacker,
  scanner?: Scanner,
): Piece {
  // Rows that inherit a text must not each get a copy, and only a very long range can hold too long a one.
  const isPlain = slots.count === slots.rows && bytes.length <= LIMITS.cellBytes
  if (scanner && isPlain) addJoined(cells, slots.rows, bytes.length, packer, scanner)
  else addEach(cells, slots, bytes, packer)
  return packer.finishPiece()
}

function addJoined(
  { count, places }: Cells,
  rows: number,
  mostBytes: number,
  packer: TextPacker,
  scanner: Scanner,
): void {
  withRoom(scanner, 4 * rows + 12 * count + 4 + mostBytes, (ends) => {
    const { bytes, words } = scanner.memory
    const listed = ends + 4 * rows
    const out = listed + 12 * count + 4
    copyMemory(places, 0, 3 * count, bytes, listed)
    words[out / 4 - 1] = -1
    const size = scanner.joinCells(listed, rows, packer.origin, ends, out)
    packer.addAll(bytes.subarray(out, out + size), words.subarray(ends / 4, listed / 4))
  })
}

function addEach(cells: Cells, slots: Slots, bytes: Buffer, packer: TextPacker): void {
  const { count, places } = cells
  const { rows, bounds } = slots
  let row = 0
  for (let i = 0; i < count; i++) {
    const slot = places[3 * i]
    const start = places[3 * i + 1]
    const end = places[3 * i + 2]
    if (end - start > LIMITS.cellBytes) throw new Fault('cell', start)
    for (; row < bounds[2 * slot]; row++) packer.addMissing()
    packer.add(bytes, start, end)
    const heirs = bounds[2 * slot + 1] - row - 1
    if (heirs > 0) packer.repeat(heirs)
    row += heirs + 1
  }
  for (; row < rows; row++) packer.addMissing()
}
