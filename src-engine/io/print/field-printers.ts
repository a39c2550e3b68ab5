import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { viewOf } from '../../columns/text-bytes.ts'
import { isText, NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { literal, printLiteral } from './byte-buffer.ts'
import { CELL_HEADER, FIELD_BYTES, type FieldPrinter } from './cell-batch.ts'
import type { CellStyle, Field } from './layout.ts'
import { padded } from './padding.ts'
import type { TextPrinter } from './text-printer.ts'
import { valuePrinter } from './value-printers.ts'

/** A field together with what had to be learnt from all of its values. */
export interface PlannedField extends Field {
  /** True for dates that are all whole days, which are printed without a time. */
  readonly daysOnly: boolean
}

const numbers = new Float64Array(BATCH_ROWS)
const spanNumbers = new Int32Array(BATCH_ROWS)

/** Prints each value anew. */
export function fieldPrinter(
  field: PlannedField,
  style: CellStyle,
  text: TextPrinter,
): FieldPrinter {
  const { vector } = field
  const print = isText(vector)
    ? textFieldPrinter(vector, field, style, text)
    : numericFieldPrinter(field, style)
  return field.width === undefined ? print : padded(print, field, field.width)
}

function missingCell(field: Field, style: CellStyle): string {
  return field.before + (field.missing ?? style.missing) + field.after
}

function numericFieldPrinter(field: PlannedField, style: CellStyle): FieldPrinter {
  const before = literal(field.before + (field.present ?? ''))
  const after = literal(field.after)
  const missing = literal(missingCell(field, style))
  const { print, longest } = valuePrinter(field, field.daysOnly, style)
  const cellBytes = CELL_HEADER + Math.max(missing.length, before.length + longest + after.length)
  return (batch, index, from, count) => {
    const { cells, starts, fieldCount } = batch
    readNumbers(field.vector, from, count, numbers)
    cells.reserve(count * cellBytes)
    const { view } = cells
    let start = cells.length
    for (let i = 0; i < count; i++) {
      const at = start + CELL_HEADER
      const end = Number.isNaN(numbers[i])
        ? printLiteral(view, at, missing)
        : printLiteral(view, print(view, printLiteral(view, at, before), numbers, i), after)
      view.setInt32(start, end - at, true)
      starts[i * fieldCount + index] = start
      start = end
    }
    batch.bytes += start - cells.length
    cells.length = start
    return count
  }
}

function textFieldPrinter(
  vector: Vector<TextStorage>,
  field: Field,
  style: CellStyle,
  text: TextPrinter,
): FieldPrinter {
  const before = literal(field.before + (field.present ?? ''))
  const after = literal(field.after)
  const missing = literal(missingCell(field, style))
  const { spans, segments } = textsOf(vector.storage)
  const views = segments.map(viewOf)
  return (batch, index, from, count) => {
    const { cells, starts, guards, fieldCount } = batch
    readSpanNumbers(vector, from, count, spanNumbers)
    const first = cells.length
    let i = 0
    for (; i < count && cells.length - first < FIELD_BYTES; i++) {
      const start = cells.length
      const span = 3 * spanNumbers[i]
      cells.reserve(CELL_HEADER + before.length + missing.length)
      if (spans[span] === NO_SEGMENT) {
        cells.length = printLiteral(cells.view, start + CELL_HEADER, missing)
      } else {
        cells.length = printLiteral(cells.view, start + CELL_HEADER, before)
        if (text.print(cells, views[spans[span]], spans[span + 1], spans[span + 2])) guards[i]++
        cells.reserve(after.length)
        cells.length = printLiteral(cells.view, cells.length, after)
      }
      cells.view.setInt32(start, cells.length - start - CELL_HEADER, true)
      starts[i * fieldCount + index] = start
    }
    batch.bytes += cells.length - first
    return i
  }
}
