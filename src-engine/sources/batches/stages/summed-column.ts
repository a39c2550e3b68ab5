import { vectorNamed, type Table } from '../../../columns/table.ts'
import { labelsOf, type Vector } from '../../../columns/vector.ts'
import { copyNumbers } from '../../../kernels/copy.ts'
import type { Aggregate } from '../../../kernels/group/aggregate.ts'
import { GroupSums } from '../../../kernels/group/group-sums.ts'
import { missingVector } from '../../../kernels/missing.ts'
import type { Execution } from '../../../runtime/execution.ts'

/** Sums of packed values below this many units come out of a group-by exactly. */
const MOST_UNITS = 1e15

/**
 * A column whose sums are gathered by group. While even its total is a short decimal, they are
 * ordinary columns of the held rows. After that, exact sums lie beside those.
 */
export class SummedColumn {
  readonly name: string
  /** The column without its rows, for its type and labels. */
  kind: Vector | undefined
  /** One record for each held row, once the sums are not ordinary columns. */
  parts: GroupSums[] | undefined
  /** The aggregates that give those columns. */
  readonly pair: readonly Aggregate[]
  #divisor = 1
  /** No sum so far is larger. */
  #bound = 0

  constructor(name: string) {
    this.name = name
    this.pair = (['count', 'sum'] as const).map((op) => ({
      op,
      column: name,
      name: `short ${op} ${name}`,
    }))
  }

  get bytes(): number {
    return this.parts?.reduce((sum, { records }) => sum + records.byteLength, 0) ?? 0
  }

  /** Takes in a batch's values. Says whether their own sums, and those of all so far, are short. */
  measure(vector: Vector): { readonly own: boolean; readonly all: boolean } {
    const { type, storage, length } = vector
    if (!this.kind?.unit) this.kind = { ...missingVector(type, 0), ...labelsOf(vector) }
    if (type === 'date' || storage.form !== 'packed') return { own: false, all: false }
    const units = (Math.abs(storage.base) + storage.size) * storage.multiplier * length
    this.#divisor = Math.max(this.#divisor, storage.divisor)
    this.#bound += units / storage.divisor
    return { own: units < MOST_UNITS, all: this.#bound * this.#divisor < MOST_UNITS }
  }

  /** From a table with the `pair`, whose values have at most the decimals of `divisor`. */
  exactSums(rows: Table, execution: Execution, divisor: number): GroupSums {
    const [counts, totals] = this.pair.map(({ name }) =>
      copyNumbers(vectorNamed(rows, name), execution),
    )
    return GroupSums.ofDecimals(counts, totals, divisor)
  }

  get divisor(): number {
    return this.#divisor
  }
}
