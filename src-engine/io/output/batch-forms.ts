import type { Table } from '../../columns/table.ts'
import type { OutputFormat } from '../write-options.ts'
import { storedType, type StoredType } from './stored-type.ts'

/** Batches that were handed out had too narrow a type. The next pass will have the right one. */
export class Widened extends Error {}

const NARROWEST_FIRST: readonly StoredType[] = ['int32', 'int64', 'float64', 'day', 'timestamp']
const FORMATS_WITH_INTEGERS: readonly OutputFormat[] = ['sql', 'parquet', 'arrow']
/** After this many batches have been thrown away, the rest are looked at before the next try. */
const MOST_WASTED_BATCHES = 8

/** Whether dates are written as days, and numbers as integers, depends on all the rows of a column. */
export class BatchForms {
  readonly #types: (StoredType | undefined)[] = []
  #wasted = 0

  /** The batches, marked with the types that hold them all. Or else it throws `Widened`. */
  async *settled(batches: AsyncIterable<Table>, format: OutputFormat): AsyncGenerator<Table> {
    let count = 0
    let isSpoilt = false
    for await (const batch of batches) {
      isSpoilt = (this.#widen(batch, format) && count > 0) || isSpoilt
      if (isSpoilt && this.#wasted + count <= MOST_WASTED_BATCHES) break
      if (isSpoilt) continue
      if (batch.rowCount > 0) count++
      const vectors = batch.vectors.map((vector, at) => ({ ...vector, storedAs: this.#types[at] }))
      yield { names: batch.names, vectors, rowCount: batch.rowCount }
    }
    this.#wasted += count
    if (isSpoilt) throw new Widened()
  }

  #widen({ vectors }: Table, format: OutputFormat): boolean {
    let widens = false
    for (const [at, vector] of vectors.entries()) {
      const known = this.#types[at]
      const matters =
        vector.type === 'date' ||
        (vector.type === 'number' && FORMATS_WITH_INTEGERS.includes(format))
      if (!matters || known === 'float64' || known === 'timestamp') continue
      const own = storedType(vector)
      if (known && NARROWEST_FIRST.indexOf(own) <= NARROWEST_FIRST.indexOf(known)) continue
      this.#types[at] = own
      widens = true
    }
    return widens
  }
}
