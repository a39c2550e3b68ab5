// A variance is measured from its group's mean, so it takes a second pass over the rows.
import { selectColumns, vectorNamed, type Table } from '../../../columns/table.ts'
import type { Vector } from '../../../columns/vector.ts'
import { concatVectors } from '../../../kernels/concat.ts'
import { copyNumbers } from '../../../kernels/copy.ts'
import { noParts } from '../../../kernels/exact/parts.ts'
import { addSquares, centreOf, spreadOf } from '../../../kernels/exact/squares.ts'
import type { Centre, Squares } from '../../../kernels/exact/squares.ts'
import { emptySum, totalOf } from '../../../kernels/exact/sum.ts'
import { groupIds } from '../../../kernels/group/group-ids.ts'
import type { GroupSums } from '../../../kernels/group/group-sums.ts'
import type { Execution } from '../../../runtime/execution.ts'
import { requireHeap } from '../../../runtime/heap-guard.ts'
import { allocate } from '../../../runtime/memory.ts'

interface Measured {
  readonly name: string
  readonly sums: GroupSums
  /** Each group's least and greatest value. */
  readonly ends: readonly Vector[]
}

interface Request {
  readonly keys: readonly string[]
  /** The keys of each group. */
  readonly groups: Table
  readonly columns: readonly Measured[]
  readonly execution: Execution
}

/** Absent for a group that has no variance. */
type Spread = (Squares & { readonly centre: Centre; readonly count: number }) | undefined

const HEAP_BYTES_PER_GROUP = 320

/** Gives a function for each group's variance in a column, or with `root` its deviation. */
export async function spreadsOf(
  pass: () => AsyncIterable<Table>,
  { keys, groups, columns, execution }: Request,
): Promise<(column: string, root: boolean) => Float64Array> {
  const named = new Map(columns.map((column) => [column.name, column]))
  requireHeap(named.size * groups.rowCount * HEAP_BYTES_PER_GROUP)
  const spreads = new Map([...named].map(([name, column]) => [name, begin(column, execution)]))
  for await (const batch of spreads.size > 0 ? pass() : []) {
    // The known groups go first, so they keep their numbers.
    const both = selectColumns(batch, keys).vectors.map((vector, at) =>
      concatVectors([groups.vectors[at], vector], execution),
    )
    const ids = keys.length > 0 && groupIds(both, execution).ids.subarray(groups.rowCount)
    for (const [name, all] of spreads) {
      const values = copyNumbers(vectorNamed(batch, name), execution)
      for (let from = 0, to = 0; from < values.length; from = to) {
        to = ids ? from + 1 : values.length
        const spread = all[ids ? ids[from] : 0]
        if (spread) addSquares(spread, spread.centre, values, from, to)
      }
    }
  }
  return (column, root) => {
    const values = allocate(Float64Array, groups.rowCount)
    for (const [group, spread] of spreads.get(column)!.entries()) {
      values[group] = spread ? spreadOf(spread, spread.centre, spread.count, root) : NaN
    }
    return values
  }
}

function begin({ sums, ends }: Measured, execution: Execution): Spread[] {
  const [least, greatest] = ends.map((vector) => copyNumbers(vector, execution))
  const scratch = emptySum()
  return Array.from(least, (_, group) => {
    const sum = sums.read(group, scratch)
    const { count } = sum
    const largest = Math.max(Math.abs(least[group]), Math.abs(greatest[group]))
    if (count < 2 || largest === Infinity) return undefined
    const centre = centreOf(totalOf(sum, count), sum.places, largest)
    return { centre, count, distances: noParts(), squares: noParts() }
  })
}
