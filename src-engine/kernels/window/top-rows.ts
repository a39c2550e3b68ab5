import type { Table } from '../../columns/table.ts'
import { defineRowKernel, during, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { positionsOf } from '../select-rows.ts'
import { takeRows, takeVector } from '../take.ts'
import { arrange, codedKeys, type Layout } from './arrange.ts'
import { groupAt, type Arrangement } from './arrangement.ts'
import { findContenders } from './contenders.ts'
import { layoutOf, type Grouping } from './window.ts'

/** The first `count` rows of each group in its order, left in the table's order. */
export function topRows(
  table: Table,
  count: number,
  grouping: Grouping,
  execution: Execution,
): Table {
  const quiet = { ...execution, onProgress: undefined }
  const given = layoutOf(table, grouping)
  if (count >= table.rowCount) return table
  if (count === 0) return takeRows(table, allocate(Int32Array, 0), quiet)
  const layout = { ...given, by: codedKeys(given.by, during(execution, 0, 0.2)) }
  const contenders = findContenders(layout, count, during(execution, 0.2, 0.7))
  const narrowed = contenders ? narrow(layout, contenders, quiet) : layout
  const arrangement = arrange(narrowed, during(execution, 0.7, 1))
  const mask = allocate(Uint8Array, arrangement.length)
  runRows(markLeadersKernel, { arrangement, count, mask }, mask.length, quiet)
  const kept = positionsOf(mask, quiet)
  if (contenders) for (let i = 0; i < kept.length; i++) kept[i] = contenders[kept[i]]
  return takeRows(table, kept, quiet)
}

function narrow(layout: Layout, positions: Int32Array, execution: Execution): Layout {
  return {
    ...layout,
    length: positions.length,
    by: layout.by.map((vector) => takeVector(vector, positions, execution)),
    order: layout.order.map((key) => ({
      ...key,
      vector: takeVector(key.vector, positions, execution),
    })),
  }
}

interface LeadersInput {
  readonly arrangement: Arrangement
  readonly count: number
  readonly mask: Uint8Array
}

export const markLeadersKernel = defineRowKernel(
  'mark-leaders',
  ({ arrangement: { starts, positions }, count, mask }: LeadersInput) =>
    (from, to) => {
      for (let group = groupAt(starts, from); starts[group] < to; group++) {
        const end = Math.min(to, starts[group + 1], starts[group] + count)
        for (let place = Math.max(from, starts[group]); place < end; place++) {
          mask[positions ? positions[place] : place] = 1
        }
      }
    },
)
