import { valueReader } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Source as OpenFile } from '../../io/read-options.ts'
import {
  countNotes,
  findTotalsRow,
  hasTotalWord,
  MAX_NOTES,
  type TotalsRow,
} from '../../io/review/totals-row.ts'
import { readBytes } from '../../io/source/read-range.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { concatRows } from '../../kernels/concat.ts'
import { addValue, emptySum, totalOf } from '../../kernels/exact/sum.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { sliceRows } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'
import { collect, flowOf, followedBy } from '../flow.ts'
import type { Source } from '../source.ts'
import { untilSettled } from '../surprise.ts'

const TAIL_BYTES = 1 << 16
const HEAD_ROWS = 200

/** Whether one of the last lines has a word such as "Total", which the others mostly lack. */
export function mayEndInTotals(file: OpenFile): boolean {
  const tail = readBytes(file, Math.max(file.start, file.end - TAIL_BYTES), TAIL_BYTES)
  const lines = tail
    .toString()
    .trim()
    .split(/[\r\n]+/)
  return (
    lines.slice(-1 - MAX_NOTES).some(hasTotalWord) &&
    2 * lines.filter(hasTotalWord).length <= lines.length + 1
  )
}

/**
 * The rule is shown the first rows, one that stands for all up to the last, and the last with any
 * notes below it.
 */
export function findTotals(source: Source, execution: Execution): Promise<TotalsRow | undefined> {
  return untilSettled(async () => {
    const flow = flowOf(source)
    const aggregates = source.schema
      .filter(({ type }) => type === 'number')
      .map(({ name }) => ({ op: 'sum', column: name, name }) as const)
    const work = { execution }
    const end = followedBy(flow, [{ verb: 'slice', end: 'last', count: 1 + MAX_NOTES }])
    const summed = followedBy(flow, [{ verb: 'group', keys: [], aggregates }])
    const [tail, sums] = [await collect(end, work), await collect(summed, work)]
    const first = await source.firstRows(HEAD_ROWS + MAX_NOTES, execution)
    if (source.rowCount! <= HEAD_ROWS + MAX_NOTES) return findTotalsRow(first, execution)
    const head = sliceRows(first, 0, HEAD_ROWS)
    const last = sliceRows(tail, MAX_NOTES - countNotes(tail), tail.rowCount)
    const vectors = sums.names.map((name, at) => {
      const sumIn = (table: Table): number =>
        totalsOf(table.vectors[table.names.indexOf(name)], execution).sum
      const rest = emptySum()
      for (const part of [valueReader(sums.vectors[at])(0), -sumIn(head), -sumIn(last)]) {
        addValue(rest, Number(part))
      }
      return vectorFromValues('number', [totalOf(rest)], execution)
    })
    return findTotalsRow(concatRows([head, { ...sums, vectors }, last], execution), execution)
  })
}
