import type { TextPacker } from '../../../columns/text-packer.ts'
import type { RowScanner } from '../scan/row-scanner.ts'
import type { ColumnCells, ColumnPart } from './column-cells.ts'

const EQUALS = 0x3d
const QUOTE = 0x22

export class TextCells implements ColumnCells {
  readonly #packer: TextPacker
  readonly #unwraps: boolean
  #allWrapped = true
  #length = 0

  constructor(packer: TextPacker, unwraps = false) {
    this.#unwraps = unwraps
    this.#packer = packer
  }

  read(scanner: RowScanner, column: number, row: number): void {
    this.#padTo(row)
    const { bytes, ends } = scanner.texts(column, this.#packer.origin)
    this.#packer.addAll(this.#unwraps ? this.#unwrap(bytes, ends) : bytes, ends)
    this.#length += scanner.rows
  }

  finish(_scanner: RowScanner, rowCount: number): ColumnPart {
    this.#padTo(rowCount)
    return {
      piece: this.#packer.finishPiece(),
      ...(this.#unwraps && { allWrapped: this.#allWrapped }),
    }
  }

  #unwrap(bytes: Uint8Array, ends: Int32Array): Uint8Array {
    const { origin } = this.#packer
    this.#allWrapped &&= unwrap(bytes, ends, origin)
    const last = ends[ends.length - 1]
    return bytes.subarray(0, (last < 0 ? ~last : last) - origin)
  }

  #padTo(length: number): void {
    for (; this.#length < length; this.#length++) this.#packer.addMissing()
  }
}

/** Takes the texts of a block out of their `="…"`, in place. False if one is not written so. */
function unwrap(bytes: Uint8Array, ends: Int32Array, origin: number): boolean {
  let all = true
  for (let row = 0, from = 0, to = 0; row < ends.length; row++) {
    if (ends[row] < 0) {
      ends[row] = ~(to + origin)
      continue
    }
    const end = ends[row] - origin
    const opens = end - from > 2 && bytes[from] === EQUALS && bytes[from + 1] === QUOTE
    all &&= end === from || (opens && bytes[end - 1] === QUOTE)
    for (let at = from + 2; at < end - 1; at++) {
      // A lone quote ends the text, as in the formula `="a"&"b"`.
      if (bytes[at] === QUOTE && (++at === end - 1 || bytes[at] !== QUOTE)) all = false
      bytes[to++] = bytes[at]
    }
    ends[row] = to + origin
    from = end
  }
  return all
}
