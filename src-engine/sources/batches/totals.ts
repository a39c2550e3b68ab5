import { valueReader } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Source as OpenFile } from '../../io/read-options.ts'
import { hasTotalWord, totalsLabel } from '../../io/review/totals-row.ts'
import { readBytes } from '../../io/source/read-range.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { concatRows } from '../../kernels/concat.ts'
import { addValue, emptySum, totalOf } from '../../kernels/exact/sum.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import type { Execution } from '../../runtime/execution.ts'
import { collect, flowOf, followedBy } from '../flow.ts'
import type { Source } from '../source.ts'
import { untilSettled } from '../surprise.ts'

const TAIL_BYTES = 1 << 16
const HEAD_ROWS = 200

/** Whether the last line has a word such as "Total", which the lines before it mostly lack. */
export function mayEndInTotals(file: OpenFile): boolean {
  const tail = readBytes(file, Math.max(file.start, file.end - TAIL_BYTES), TAIL_BYTES)
  const lines = tail
    .toString()
    .trim()
    .split(/[\r\n]+/)
  return hasTotalWord(lines.at(-1)!) && 2 * lines.filter(hasTotalWord).length <= lines.length + 1
}

/**
 * The label of the last row, if that row holds the sums of those above it. The rule is shown the first
 * rows, one that stands for all up to the last, and the last.
 */
export function findTotals(source: Source, execution: Execution): Promise<string | undefined> {
  return untilSettled(async () => {
    const flow = flowOf(source)
    const aggregates = source.schema
      .filter(({ type }) => type === 'number')
      .map(({ name }) => ({ op: 'sum', column: name, name }) as const)
    const work = { execution }
    const end = followedBy(flow, [{ verb: 'slice', end: 'last', count: 1 }])
    const summed = followedBy(flow, [{ verb: 'group', keys: [], aggregates }])
    const [last, sums] = [await collect(end, work), await collect(summed, work)]
    const head = await source.firstRows(HEAD_ROWS, execution)
    if (source.rowCount! <= HEAD_ROWS) return totalsLabel(head, execution)
    const vectors = sums.names.map((name, at) => {
      const sumIn = (table: Table): number =>
        totalsOf(table.vectors[table.names.indexOf(name)], execution).sum
      const rest = emptySum()
      for (const part of [valueReader(sums.vectors[at])(0), -sumIn(head), -sumIn(last)]) {
        addValue(rest, Number(part))
      }
      return vectorFromValues('number', [totalOf(rest)], execution)
    })
    return totalsLabel(concatRows([head, { ...sums, vectors }, last], execution), execution)
  })
}
