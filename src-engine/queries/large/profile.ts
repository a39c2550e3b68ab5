// The profile of all the rows of a column that is not held.
import { columnNamed, type Column } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { quoteName } from '../../formula/index.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { interpolate } from '../../kernels/exact/sum.ts'
import { sortTable } from '../../kernels/sort/sort.ts'
import { histogramOf, type Histogram } from '../../kernels/statistics/histogram.ts'
import { sliceRows } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'
import { collect, followedBy, schemaAfter } from '../../sources/flow.ts'
import type { Flow } from '../../sources/source.ts'
import { recordsOf } from '../chart/groups.ts'
import {
  detailsOf,
  MOST_BARS,
  overviewOf,
  SUMMARY_VALUES,
  type Details,
} from '../profile/column-profile.ts'
import { shortened } from '../profile/top-values.ts'
import {
  computed,
  filtered,
  firstOf,
  grouped,
  ifItFits,
  inPasses,
  mostRowsHeld,
  ROWS,
  selected,
} from './ask.ts'
import { rowsIn, spreadOver } from './drawable.ts'
import { withFlow } from './open-plans.ts'
import { withoutOrder } from './order.ts'
import type { Large } from './plan.ts'

interface Totals {
  readonly rows: number
  readonly present: number
  readonly distinct?: number
  readonly min: Value
  readonly max: Value
  readonly mean?: number | null
}

interface Counted<Kind = number> {
  readonly value: Kind
  readonly rows: number
}

/** Each is an object while the figures are worked out. */
const MOST_TALLIED = 1_000_000
const COMMONEST = [
  { column: 'rows', descending: true },
  { column: 'value', descending: false },
]

export function profileLarge(
  { large, column: name }: { readonly large: Large; readonly column: string },
  execution: Execution,
): Promise<Details> {
  return withFlow(large.plan, { execution }, async (ordered) => {
    const flow = withoutOrder(ordered)
    const column = columnNamed(schemaAfter(flow), name)
    const mayFit = (large.rowCount ?? Infinity) <= mostRowsHeld(flow, [column])
    const table = mayFit && (await ifItFits(collect(selected(flow, [name]), { execution })))
    if (!table) {
      const values = selected(computed(flow, { value: quoteName(name) }), ['value'])
      return detailsAt(values, column, execution)
    }
    const [vector] = table.vectors
    const quiet = { ...execution, onProgress: undefined }
    const hasScale = column.type === 'number' || column.type === 'date'
    const histogram = hasScale ? overviewOf(vector, quiet).histogram : undefined
    return { ...detailsOf(vector, quiet), histogram }
  })
}

/** A figure that would take more memory than there is stays out. None is estimated. */
async function detailsAt(flow: Flow, column: Column, given: Execution): Promise<Details> {
  const ask = inPasses(2, { execution: given })
  const execution = { ...given, onProgress: undefined }
  const of = <Op extends string>(op: Op, name: string = op) => ({ op, column: 'value', name })
  const plain = [ROWS, of('count', 'present'), of('min'), of('max')]
  const figures = column.type === 'number' ? [...plain, of('mean')] : plain
  const table =
    (await ifItFits(ask(grouped(flow, [], [...figures, of('nunique', 'distinct')])))) ??
    (await ask(grouped(flow, [], figures)))
  const [{ rows, present, distinct, mean = null, ...ends }] = recordsOf<Totals>(table)
  const [min, max] = [ends.min, ends.max].map((end) => end && shortened(end).value)
  const missing = rows - present
  const known = { rows, missing, min, max, mean, quartiles: [null, null, null], deviation: null }
  if (distinct === undefined) return { ...known, distinct: 0, top: [], omitted: 'values' }

  const tally = grouped(filtered(flow, 'not isnull([value])'), ['value'], [ROWS])
  const hasScale = column.type === 'number' || column.type === 'date'
  const isTallied = hasScale && distinct <= Math.min(MOST_TALLIED, mostRowsHeld(tally) / 4)
  const leading = firstOf(followedBy(tally, [{ verb: 'sort', keys: COMMONEST }]), SUMMARY_VALUES)
  const counts = await ifItFits(ask(isTallied ? tally : leading))
  if (!counts) return { ...known, distinct, top: [], omitted: 'values' }
  const commonest = sortTable(counts, COMMONEST, execution)
  const top = recordsOf<Counted<NonNullable<Value>>>(
    sliceRows(commonest, 0, Math.min(SUMMARY_VALUES, counts.rowCount)),
  ).map((each) => ({ ...shortened(each.value), count: each.rows }))
  if (!isTallied || present === 0) {
    return { ...known, distinct, top, ...(hasScale && present > 0 && { omitted: 'spread' }) }
  }
  const values = recordsOf<Counted>(sortTable(counts, [{ column: 'value' }], execution))
  const quartiles = [1, 2, 3].map((quarter) => quartileOf(values, quarter))
  return {
    ...known,
    distinct,
    top,
    quartiles: quartiles.map((at) => defined(column.type === 'date' ? Math.round(at) : at)),
    deviation: mean === null ? null : defined(deviationOf(values, mean)),
    histogram: histogramOfTally(values, column, missing, execution),
  }
}

function quartileOf(values: readonly Counted[], quarter: number): number {
  const at = (rank: number): number => {
    let passed = 0
    return values.find(({ rows }) => (passed += rows) > rank)!.value
  }
  const part = quarter * (rowsIn(values) - 1)
  return interpolate(at(Math.floor(part / 4)), at(Math.ceil(part / 4)), [BigInt(part % 4), 4n])
}

function deviationOf(values: readonly Counted[], mean: number): number {
  const squares = values.reduce((sum, { value, rows }) => sum + rows * (value - mean) ** 2, 0)
  return Math.sqrt(squares / (rowsIn(values) - 1))
}

/** Evenly spaced values place the edges, and all of them are counted. */
function histogramOfTally(
  values: readonly Counted[],
  { type, zone }: Column,
  missing: number,
  execution: Execution,
): Histogram {
  const sample = [...spreadOver(values, ({ value }) => value), values.at(-1)!.value]
  const vector = { ...vectorFromValues(type, sample, execution), ...(zone && { zone }) }
  const { edges, discrete } = histogramOf(vector, MOST_BARS, execution)
  const slots = Array.from({ length: edges.length + 1 }, () => 0)
  let [slot, isOnEdges] = [0, true]
  for (const { value, rows } of values) {
    while (slot < edges.length && value >= edges[slot]) slot++
    slots[slot] += rows
    if (slot > 0 && slot < edges.length && value !== edges[slot - 1]) isOnEdges = false
  }
  const [below, above] = [slots[0], slots[edges.length]]
  return {
    edges,
    discrete: discrete && isOnEdges,
    counts: slots.slice(1, -1),
    below,
    above,
    missing,
  }
}

function defined(figure: number): number | null {
  return Number.isNaN(figure) ? null : figure
}
