import { VARIES } from '../../columns/parse/traits.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { ColumnPart } from './cells/column-cells.ts'
import type { Reading } from './cells/evidence.ts'
import type { RangePlan, RangeTask } from './parse-range.ts'
import { runTasks, type Range } from './read-ranges.ts'

/**
 * Reads again, from the file, each part that was read in a way that later cells proved wrong. So a
 * column that turns to text in its last row keeps every earlier value as it was written.
 */
export async function settleColumns(
  plan: RangePlan,
  ranges: readonly Range[],
  final: readonly Reading[],
  execution: Execution,
): Promise<Range[]> {
  const wrong = ranges.map((range) =>
    range.columns.flatMap((part, column) =>
      !part || isRight(part, plan.readings[column] ?? plan.otherReading, final[column])
        ? []
        : [column],
    ),
  )
  const tasks = ranges.flatMap(({ start, end }, index): RangeTask[] =>
    wrong[index].length > 0 ? [{ start, stop: end, trust: 'certain', columns: wrong[index] }] : [],
  )
  const results = await runTasks({ ...plan, readings: final }, tasks, execution)
  let next = 0
  return ranges.map((range, index) => {
    if (wrong[index].length === 0) return range
    const { columns } = results[next++]
    return { ...range, columns: range.columns.map((part, column) => columns[column] ?? part) }
  })
}

function isRight({ evidence }: ColumnPart, used: Reading, final: Reading): boolean {
  if (!evidence) return !used.unwrap || !!final.unwrap
  if (final.forced && !used.forced) return false
  if (final.type === 'text') return evidence.type === undefined && !evidence.marked
  if (!(evidence.traits & VARIES)) return true
  return final.type === 'date' ? used.dayFirst === final.dayFirst : used.comma === final.comma
}
