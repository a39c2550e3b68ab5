import { schemaOf } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import { computeVector } from '../../formula/index.ts'
import { sortTable } from '../../kernels/sort/sort.ts'
import type { Execution } from '../../runtime/execution.ts'
import { keyFormula } from '../../steps/parts/group-key.ts'
import type { Bar, Computed, Figures } from './chart-data.ts'
import { drawableRows, tableOfParts } from './chart-rows.ts'
import { leadingGroups, measuredVector, measureGroups, recordsOf, shortened } from './groups.ts'
import type { SpecOf } from './spec.ts'

/** Bars that each need their label written out. */
const MOST_BARS = 25
/** Bars of numbers or dates in their own order, where a few labels tell the rest. */
const MOST_BARS_IN_SEQUENCE = 100

export function barChart(all: Table, spec: SpecOf<'bar'>, execution: Execution): Computed<'bar'> {
  const { measure } = spec
  const label = computeVector(all, keyFormula(spec, schemaOf(all)), execution)
  const parts = tableOfParts({ label, measured: measuredVector(all, measure) })
  const { table, leftOut } = drawableRows(parts, [], execution)
  const groups = measureGroups(table, ['label'], measure.op, execution)
  return { ...barsOf(groups, spec, execution), leftOut }
}

/** `groups` has the columns `label`, `rows` and `value`. */
export function barsOf(
  groups: Table,
  { order }: SpecOf<'bar'>,
  execution: Execution,
): Figures['bar'] {
  const [label] = groups.vectors
  const limit = order === 'label' && label.type !== 'text' ? MOST_BARS_IN_SEQUENCE : MOST_BARS
  const leading = leadingGroups(groups, order === 'label' ? 'largest' : order, limit, execution)
  const shown =
    order === 'label' ? sortTable(leading, [{ column: 'label' }], execution, 'natural') : leading
  const bars = recordsOf<Bar>(shown).map((bar) => ({ ...bar, label: shortened(bar.label) }))
  return { bars, groups: groups.rowCount }
}
