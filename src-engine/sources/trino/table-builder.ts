import { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import type { Piece } from '../../columns/piece.ts'
import { namesOf, type Schema } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import { withinRange } from '../../formula/functions/date-units.ts'
import { assembleVectors } from '../../kernels/assemble.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Row } from './query.ts'

/** Packs pages as they come. A date is in milliseconds, and an infinity is spelled out. */
export class TableBuilder {
  rowCount = 0
  readonly #schema: Schema
  readonly #arena = new Arena()
  readonly #pieces: Piece[][]
  readonly #packers: (TextPacker | undefined)[]

  constructor(schema: Schema) {
    this.#schema = schema
    this.#pieces = schema.map(() => [])
    this.#packers = schema.map(({ type }) =>
      type === 'text' ? new TextPacker(this.#arena) : undefined,
    )
  }

  add(rows: readonly Row[]): void {
    if (rows.length === 0) return
    const numbers = new Float64Array(rows.length)
    for (const [index, { type }] of this.#schema.entries()) {
      const packer = this.#packers[index]
      for (let row = 0; row < rows.length; row++) {
        const cell = rows[row][index]
        if (!packer) numbers[row] = Number(cell ?? NaN)
        else if (cell === null) packer.addMissing()
        else packer.addString(cell as string)
        if (type === 'date') numbers[row] = withinRange(numbers[row])
      }
      this.#pieces[index].push(packer?.finishPiece() ?? packNumbers(numbers, type, this.#arena))
    }
    this.rowCount += rows.length
  }

  finish(execution: Execution): Table {
    const schema = this.#schema
    const columns = schema.map(({ type }, index) => ({ type, pieces: this.#pieces[index] }))
    const vectors = assembleVectors(columns, { ...execution, onProgress: undefined }).map(
      (vector, index) => (schema[index].zone ? { ...vector, zone: schema[index].zone } : vector),
    )
    this.close()
    return { names: namesOf(schema), vectors, rowCount: this.rowCount }
  }

  close(): void {
    for (const packer of this.#packers.splice(0)) packer?.close()
  }
}
