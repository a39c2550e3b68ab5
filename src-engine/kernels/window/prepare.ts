import type { Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { idVector } from '../group/groups.ts'
import { sortPositions } from '../sort/sort.ts'
import { arrange, arrangeInPlace, largestOf, sparseGroups, type Layout } from './arrange.ts'
import type { Arrangement } from './arrangement.ts'
import { huddled, planHuddle } from './huddle.ts'
import { isInOrder } from './neighbours.ts'

/** The rows made ready for the windows of one layout. */
export interface Prepared {
  /** Where each row is in `layout` and the arrangement, if they were huddled. */
  readonly targets: Int32Array | undefined
  readonly layout: Layout
  readonly arrangement: Arrangement
}

/** With more groups for each row than this, most rows are a group of their own. */
const MOST_ALONE = 0.8

export function prepare(given: Layout, execution: Execution): Prepared {
  const { length } = given
  const quiet = { ...execution, onProgress: undefined }
  const isOrdered = isInOrder(given.order, quiet)
  const groups = sparseGroups(given.by, quiet)
  const by = groups ? [idVector(groups)] : given.by
  if (groups && isOrdered && groups.count > MOST_ALONE * length)
    return { targets: undefined, layout: { ...given, by }, arrangement: arrangeInPlace(groups) }
  const { targets, starts } = planHuddle(by, quiet) ?? {}
  const moved = (vector: Vector): Vector => (targets ? huddled(vector, targets, quiet) : vector)
  const order = given.order.map((key) => ({ ...key, vector: moved(key.vector) }))
  const layout = { ...given, by: by.map(moved), order }
  const sorted = isOrdered ? [] : order
  if (!starts)
    return { targets, layout, arrangement: arrange({ ...layout, order: sorted }, execution) }
  const positions =
    sorted.length > 0 ? sortPositions(sorted, execution, given.textOrder, starts) : undefined
  return { targets, layout, arrangement: { length, positions, starts, largest: largestOf(starts) } }
}
