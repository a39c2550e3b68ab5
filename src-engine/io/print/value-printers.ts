import { writtenOffset } from '../../columns/format-value.ts'
import { DAY } from '../../columns/time-units.ts'
import { clockOf, type Clock } from '../../columns/zones/clock.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { literal, printAscii, printLiteral } from './byte-buffer.ts'
import type { CellStyle, DateStyle, Field, Marks, NumberStyle } from './layout.ts'
import { machine } from './machine.ts'
import { NUMBER_BYTES, printNumber, printOffset, printRounded } from './print-number.ts'

export interface ValuePrinter {
  /** Prints `values[index]`, which is present. Passing the number itself would box it. */
  readonly print: (view: DataView, at: number, values: Float64Array, index: number) => number
  /** The most bytes that it prints. */
  readonly longest: number
}

/** The day that spreadsheets count from, right for dates since their false 29 February 1900. */
export const SERIAL_EPOCH: number = Date.UTC(1899, 11, 30)
const FIRST_SERIAL_DATE = Date.UTC(1900, 2, 1)
const END_SERIAL_DATE = Date.UTC(10_000, 0, 1)

/** A decimal of up to 15 digits and a point becomes the right double in any database. */
const SAFE_DECIMAL_BYTES = 16

const [SPACE, LETTER_T, LETTER_Z] = [0x20, 0x54, 0x5a]

/** Larger numbers have an exponent wherever they are shown, and are no identifiers. */
const LONG_WHOLES = { from: 1e15, to: 1e21 }

/** Picks the way to print the values of a number, date or boolean field. */
export function valuePrinter(field: Field, daysOnly: boolean, style: CellStyle): ValuePrinter {
  const { type, storage, zone } = field.vector
  if (type === 'boolean') return booleanPrinter(style.booleans)
  if (type === 'date')
    return datePrinter(daysOnly, style.date, isLocal(zone) ? clockOf(zone) : undefined)
  const digits = digitPrinter(field.exact ? { ...style.number, decimals: undefined } : style.number)
  const { marks, longMarks } = style.number
  const finite = field.bare ? digits : withLongWholes(marked(digits, marks), longMarks)
  return storage.form === 'packed' ? finite : withInfinities(finite, style.number.infinities)
}

function booleanPrinter(spellings: CellStyle['booleans']): ValuePrinter {
  const [no, yes] = spellings.map(literal)
  return {
    print: (view, at, values, index) => printLiteral(view, at, values[index] === 0 ? no : yes),
    longest: Math.max(no.length, yes.length),
  }
}

function digitPrinter({ decimals, forceFloat }: NumberStyle): ValuePrinter {
  const longest = NUMBER_BYTES
  if (decimals !== undefined) {
    return { print: (view, at, values, i) => printRounded(view, at, values[i], decimals), longest }
  }
  if (forceFloat) return { print: printFloatLiteral, longest }
  return { print: (view, at, values, index) => printNumber(view, at, values[index]), longest }
}

function printFloatLiteral(view: DataView, at: number, values: Float64Array, i: number): number {
  const value = values[i]
  const end = printNumber(view, at, value)
  const longDecimal =
    end - at > SAFE_DECIMAL_BYTES && Math.abs(value) >= 1e-6 && !Number.isInteger(value)
  return longDecimal || Object.is(value, -0) ? printAscii(view, end, 'e0') : end
}

function withLongWholes(other: ValuePrinter, marks: Marks | undefined): ValuePrinter {
  if (!marks) return other
  const long = marked(
    {
      print: (view, at, values, i) => printAscii(view, at, String(values[i])),
      longest: NUMBER_BYTES,
    },
    marks,
  )
  return {
    print: (view, at, values, index) => {
      const size = Math.abs(values[index])
      const isLong = size >= LONG_WHOLES.from && size < LONG_WHOLES.to && Number.isInteger(size)
      return (isLong ? long : other).print(view, at, values, index)
    },
    longest: Math.max(long.longest, other.longest),
  }
}

function withInfinities(finite: ValuePrinter, spellings: NumberStyle['infinities']): ValuePrinter {
  const [positive, negative] = spellings.map(literal)
  const { print } = finite
  return {
    print: (view, at, values, index) =>
      Number.isFinite(values[index])
        ? print(view, at, values, index)
        : printLiteral(view, at, values[index] > 0 ? positive : negative),
    longest: Math.max(finite.longest, positive.length, negative.length),
  }
}

/** The bytes before and after the time of a date without a zone, or 0 for none. */
export function aroundTime(daysOnly: boolean, { time }: DateStyle): [number, number] {
  if (daysOnly) return [0, 0]
  return time === 'iso' ? [LETTER_T, LETTER_Z] : [SPACE, 0]
}

function datePrinter(daysOnly: boolean, style: DateStyle, clock?: Clock): ValuePrinter {
  const { marks, serialMarks } = style
  const [between, after] = aroundTime(daysOnly, style)
  const print: ValuePrinter['print'] = (view, at, values, index) => {
    const value = Math.trunc(values[index])
    if (!clock) return machine.printDate(at, value, between, after)
    const minutes = writtenOffset(clock.wallTime(value) - value)
    const end = machine.printDate(at, value + minutes * 60_000, between, 0)
    return daysOnly ? end : printOffset(view, end, minutes)
  }
  const text = marked({ print, longest: NUMBER_BYTES }, marks)
  if (!serialMarks) return text

  // A spreadsheet knows no zones, so it gets what the clock shows.
  const shown = (value: number): number => {
    const wall = clock ? clock.wallTime(value) : value
    return daysOnly ? Math.floor(wall / DAY) * DAY : wall
  }
  const serial = marked(
    {
      print: (view, at, values, i) =>
        printNumber(view, at, (shown(values[i]) - SERIAL_EPOCH) / DAY),
      longest: NUMBER_BYTES,
    },
    daysOnly ? serialMarks.day : serialMarks.time,
  )
  return {
    print: (view, at, values, index) => {
      const value = shown(values[index])
      const fits = value >= FIRST_SERIAL_DATE && value < END_SERIAL_DATE
      return (fits ? serial : text).print(view, at, values, index)
    },
    longest: Math.max(serial.longest, text.longest),
  }
}

function marked(inner: ValuePrinter, marks: Marks | undefined): ValuePrinter {
  if (!marks) return inner
  const [open, close] = marks.map(literal)
  const { print } = inner
  return {
    print: (view, at, values, index) =>
      printLiteral(view, print(view, printLiteral(view, at, open), values, index), close),
    longest: open.length + inner.longest + close.length,
  }
}
