import { displayWidth } from '../../columns/display-width.ts'
import { asBuffer } from '../../columns/read-value.ts'
import { CELL_HEADER, type CellBatch, type FieldPrinter } from './cell-batch.ts'
import type { Field } from './layout.ts'

const SPACE = 0x20

/** The terminal cells that the UTF-8 text at `start`..`end` takes. */
export function widthOfBytes(bytes: Uint8Array, start: number, end: number): number {
  for (let i = start; i < end; i++) {
    if (bytes[i] >= 0x80) return displayWidth(asBuffer(bytes).toString('utf8', start, end))
  }
  return end - start
}

/** Fills what `print` prints with spaces, between the field's `before` and `after`. */
export function padded(
  batch: CellBatch,
  print: FieldPrinter,
  field: Field,
  width: number,
): FieldPrinter {
  const before = Buffer.byteLength(field.before)
  const after = Buffer.byteLength(field.after)
  const alignRight = field.vector.type === 'number'
  return (index, from, count) => {
    const earlier = batch.printedBytes
    const printed = print(index, from, count)
    const added = printed * width
    batch.reserve(batch.printedBytes - earlier + added)
    const { bytes, view, starts, fieldCount } = batch
    let at = batch.length
    for (let i = 0; i < printed; i++) {
      let read = starts[i * fieldCount + index] + CELL_HEADER
      const length = view.getInt32(read - CELL_HEADER, true)
      const end = read + length
      const spaces = Math.max(0, width - widthOfBytes(bytes, read + before, end - after))
      const gap = alignRight ? read + before : end - after
      starts[i * fieldCount + index] = at
      view.setInt32(at, length + spaces, true)
      at += CELL_HEADER
      while (read < gap) bytes[at++] = bytes[read++]
      for (let space = 0; space < spaces; space++) bytes[at++] = SPACE
      while (read < end) bytes[at++] = bytes[read++]
    }
    batch.printedBytes += added
    batch.length = at
    return printed
  }
}
