import type { TextPacker } from '../../../columns/text-packer.ts'
import type { RowScanner } from '../scan/row-scanner.ts'
import type { ColumnCells, ColumnPart } from './column-cells.ts'

export class TextCells implements ColumnCells {
  readonly #packer: TextPacker
  #length = 0

  constructor(packer: TextPacker) {
    this.#packer = packer
  }

  read(scanner: RowScanner, column: number, row: number): void {
    this.#padTo(row)
    const { bytes, ends } = scanner.texts(column, this.#packer.origin)
    this.#packer.addAll(bytes, ends)
    this.#length += scanner.rows
  }

  finish(_scanner: RowScanner, rowCount: number): ColumnPart {
    this.#padTo(rowCount)
    return { piece: this.#packer.finishPiece() }
  }

  #padTo(length: number): void {
    for (; this.#length < length; this.#length++) this.#packer.addMissing()
  }
}
