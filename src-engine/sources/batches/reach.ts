import { isLocal } from '../../columns/zones/zone-name.ts'
import type { Reach, Task } from '../source.ts'

const NEEDS_ALL = 'It cannot be done a batch at a time.'
const OF_ALL_VALUES: Readonly<Record<string, string | undefined>> = {
  median: 'median',
  q1: 'quartile',
  q3: 'quartile',
  percentile: 'percentile',
  mode: 'mode',
}

/** How many of the leading tasks can run in batches. */
export function reachOf(tasks: readonly Task[]): Reach {
  for (const [count, task] of tasks.entries()) {
    const reason = obstacleTo(task, tasks.at(count + 1))
    if (reason) return { count, reason }
  }
  return { count: tasks.length }
}

function obstacleTo({ operation, input, output }: Task, next?: Task): string | undefined {
  switch (operation.verb) {
    case 'clip':
    case 'compute':
    case 'distinct':
    case 'drop':
    case 'dropMissing':
    case 'fill':
    case 'filter':
    case 'join':
    case 'mergeValues':
    case 'oneHot':
    case 'rename':
    case 'sample':
    case 'select':
    case 'slice':
    case 'splitArrays':
    case 'splitRows':
    case 'topRows':
    case 'unpackJson':
    case 'unpivot':
      return undefined
    case 'append':
      return [...input, ...output].some(({ zone }) => isLocal(zone))
        ? 'Local times are checked against all the dates of the other table.'
        : undefined
    case 'fillAlong':
      return operation.direction === 'up' ? 'Filling upwards depends on later rows.' : undefined
    case 'sort':
      return next?.operation.verb === 'slice' ? undefined : 'A sort compares all rows.'
    case 'group':
    case 'pivot': {
      const { aggregates } = operation.verb === 'group' ? operation : operation.spec
      if (operation.verb === 'pivot' && (operation.spec.totalColumn || operation.spec.mark))
        return 'Totals are computed from all the rows.'
      const [whole] = aggregates.flatMap(({ op }) => OF_ALL_VALUES[op] ?? [])
      return whole && `A ${whole} takes all values at once.`
    }
    default:
      return NEEDS_ALL
  }
}
