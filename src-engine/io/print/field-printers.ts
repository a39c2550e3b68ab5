import { readNumbers } from '../../columns/read-batch.ts'
import { isText, type TextStorage, type Vector } from '../../columns/vector.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { literal, printLiteral } from './byte-buffer.ts'
import { CELL_HEADER, type CellBatch, type FieldPrinter } from './cell-batch.ts'
import type { CellStyle, Field, Marks } from './layout.ts'
import { machine } from './machine.ts'
import { padded } from './padding.ts'
import { NUMBER_BYTES } from './print-number.ts'
import { textStager } from './stage-texts.ts'
import { aroundOrdinary, type TextRules } from './text-rules.ts'
import { aroundTime, valuePrinter } from './value-printers.ts'

/** A field together with what had to be learnt from all of its values. */
export interface PlannedField extends Field {
  /** True for dates that are all whole days, which are printed without a time. */
  readonly daysOnly: boolean
}

/** Prints each value anew. */
export function fieldPrinter(
  batch: CellBatch,
  field: PlannedField,
  style: CellStyle,
  rules: TextRules,
): FieldPrinter {
  const { vector } = field
  const plain = plainSpelling(field, style)
  const print = isText(vector)
    ? textPrinter(batch, vector, field, style, rules)
    : plain
      ? plainPrinter(batch, field, style, plain)
      : numericPrinter(batch, field, style)
  return field.width === undefined ? print : padded(batch, print, field, field.width)
}

/** The marks around each value, and the last arguments of `printValues`. */
type PlainSpelling = readonly [marks: Marks | undefined, between: number, after: number]

/** Undefined unless one loop of WebAssembly can print all the values. */
function plainSpelling(field: PlannedField, style: CellStyle): PlainSpelling | undefined {
  const { vector, bare, daysOnly, date = style.date } = field
  const { decimals, forceFloat, marks, longMarks } = style.number
  if (vector.type === 'date' && !isLocal(vector.zone) && !date.serialMarks)
    return [date.marks, ...aroundTime(daysOnly, date)]
  const isPlain = decimals === undefined && !forceFloat && (!longMarks || bare)
  return vector.type === 'number' && isPlain ? [bare ? undefined : marks, -1, -1] : undefined
}

/** What comes before a value, what comes after it, and the whole cell of a missing one. */
function fixedTexts(field: Field, style: CellStyle): [string, string, string] {
  const { before, after } = field
  return [before + (field.present ?? ''), after, before + (field.missing ?? style.missing) + after]
}

/** Where a list of the texts is, and a bound on what they add to any one cell. */
function placeFixed(batch: CellBatch, texts: string[]): { address: number; bytes: number } {
  const address = batch.placeWords(texts.map((text) => batch.placeCell(text)))
  return { address, bytes: CELL_HEADER + Buffer.byteLength(texts.join('')) }
}

function numericPrinter(batch: CellBatch, field: PlannedField, style: CellStyle): FieldPrinter {
  const [before, after, missing] = fixedTexts(field, style).map(literal)
  const { print, longest } = valuePrinter(field, field.daysOnly, {
    ...style,
    date: field.date ?? style.date,
  })
  const cellBytes = CELL_HEADER + Math.max(missing.length, before.length + longest + after.length)
  return (index, from, count) => {
    batch.reserve(count * cellBytes)
    const { view, numbers, starts, fieldCount } = batch
    readNumbers(field.vector, from, count, numbers)
    let start = batch.length
    for (let i = 0; i < count; i++) {
      const at = start + CELL_HEADER
      const end = Number.isNaN(numbers[i])
        ? printLiteral(view, at, missing)
        : printLiteral(view, print(view, printLiteral(view, at, before), numbers, i), after)
      view.setInt32(start, end - at, true)
      starts[i * fieldCount + index] = start
      start = end
    }
    batch.keep(start)
    return count
  }
}

function plainPrinter(
  batch: CellBatch,
  field: Field,
  style: CellStyle,
  [marks, ...around]: PlainSpelling,
): FieldPrinter {
  const [before, after, missing] = fixedTexts(field, style)
  const [open, close] = marks ?? ['', '']
  const infinities = style.number.infinities.map((spelling) => before + spelling + after)
  const fixed = placeFixed(batch, [before + open, close + after, missing, ...infinities])
  return (index, from, count) => {
    batch.reserve(count * (fixed.bytes + NUMBER_BYTES))
    const { length, numbers, starts, fieldCount } = batch
    readNumbers(field.vector, from, count, numbers)
    const first = starts.byteOffset + 4 * index
    batch.keep(
      machine.printValues(
        length,
        numbers.byteOffset,
        count,
        first,
        4 * fieldCount,
        fixed.address,
        ...around,
      ),
    )
    return count
  }
}

function textPrinter(
  batch: CellBatch,
  vector: Vector<TextStorage>,
  field: Field,
  style: CellStyle,
  rules: TextRules,
): FieldPrinter {
  const [before, after, missing] = fixedTexts(field, style)
  const fixed = placeFixed(batch, [
    before,
    after,
    missing,
    ...aroundOrdinary(style.text, before, after),
  ])
  const stage = textStager(batch, vector)
  return (index, from, most) => {
    const { count, bytes, at, size, shift } = stage(from, most)
    batch.reserve(count * (fixed.bytes + rules.extra) + bytes * rules.growth)
    const { length, spans, starts, guards, fieldCount } = batch
    const first = starts.byteOffset + 4 * index
    batch.keep(
      machine.printTexts(
        length,
        spans.byteOffset,
        count,
        first,
        4 * fieldCount,
        fixed.address,
        at,
        size,
        shift,
        rules.address,
        guards.byteOffset,
      ),
    )
    return count
  }
}
