// A chart of all the rows of a table that is not held.
import { columnNamed, type Schema } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import { DAY } from '../../columns/time-units.ts'
import { quoteName, quoteValue } from '../../formula/index.ts'
import type { Aggregate } from '../../kernels/group/aggregate.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { collect, schemaAfter } from '../../sources/flow.ts'
import type { Flow } from '../../sources/source.ts'
import { binFormula, keyFormula } from '../../steps/parts/group-key.ts'
import { barsOf } from '../chart/bar.ts'
import { binAt } from '../chart/binning.ts'
import type { Chart, Computed, LeftOut } from '../chart/chart-data.ts'
import { computeChart } from '../chart/compute-chart.ts'
import { leadingGroups, recordsOf } from '../chart/groups.ts'
import { binsFor } from '../chart/histogram.ts'
import { checkedUnit, linesOf, MOST_LINES, ofLines, type Line } from '../chart/line.ts'
import { suitableUnit } from '../chart/periods.ts'
import { MOST_CELLS } from '../chart/scatter.ts'
import type { ChartKind, ChartMeasure, ChartSpec, SpecOf } from '../chart/spec.ts'
import {
  computed,
  filtered,
  grouped,
  ifItFits,
  inPasses,
  mostRowsHeld,
  ROWS,
  selected,
} from './ask.ts'
import { drawableAt, edgesAlong, focused, rowsIn, type Drawable } from './drawable.ts'
import { withFlow } from './open-plans.ts'
import { withoutOrder } from './order.ts'
import type { Large } from './plan.ts'

type Counted<Kind extends ChartKind> = Promise<Computed<Kind> & { readonly rowCount: number }>

/** Columns that fit are fetched, and drawn as any are. Otherwise the source counts. */
export function chartLarge(
  { large, spec }: { readonly large: Large; readonly spec: ChartSpec },
  execution: Execution,
): Promise<Chart> {
  return withFlow(large.plan, { execution }, async (ordered) => {
    const flow = withoutOrder(ordered)
    const names = [...new Set(namesIn(spec))]
    const used = names.map((name) => columnNamed(schemaAfter(flow), name))
    const fetch = (): Promise<Table> => collect(selected(flow, names), { execution })
    if (spec.kind === 'correlation') {
      if (names.length < 2)
        throw new OctopusError('argument', 'Choose at least two number columns.')
      return computeChart({ table: await fetch(), spec }, execution)
    }
    const mayFit = (large.rowCount ?? Infinity) <= mostRowsHeld(flow, used)
    const table = mayFit && (await ifItFits(fetch()))
    if (table) return computeChart({ table, spec }, execution)
    const columns = used.map(({ name, type, zone }) => ({ name, type, ...(zone && { zone }) }))
    switch (spec.kind) {
      case 'bar':
        return { kind: spec.kind, spec, columns, ...(await bars(flow, spec, execution)) }
      case 'line':
        return { kind: spec.kind, spec, columns, ...(await line(flow, spec, execution)) }
      case 'histogram':
        return { kind: spec.kind, spec, columns, ...(await histogram(flow, spec, execution)) }
      case 'scatter':
        return { kind: spec.kind, spec, columns, ...(await scatter(flow, spec, execution)) }
    }
  })
}

function namesIn(spec: ChartSpec): readonly string[] {
  if (spec.kind === 'correlation') return spec.columns
  if (spec.kind === 'scatter') return [spec.column, spec.y]
  if (spec.kind === 'histogram') return [spec.column]
  const measured = spec.measure.op === 'size' ? undefined : spec.measure.column
  return [spec.column, measured ?? [], (spec.kind === 'line' ? spec.split : undefined) ?? []].flat()
}

async function bars(flow: Flow, spec: SpecOf<'bar'>, execution: Execution): Counted<'bar'> {
  const ask = inPasses(2, { execution })
  const schema = schemaAfter(flow)
  const parts = { label: keyFormula(spec, schema), ...measuredPart(schema, spec.measure) }
  const rows = await drawableAt(flow, parts, [], ask)
  const groups = await ask(grouped(rows.flow, ['label'], aggregatesOf(spec.measure)))
  return { ...barsOf(groups, spec, execution), ...countsOf(rows) }
}

async function line(flow: Flow, spec: SpecOf<'line'>, execution: Execution): Counted<'line'> {
  const schema = schemaAfter(flow)
  const { type, floats } = columnNamed(schema, spec.column, ['date', 'number'])
  const trims = type === 'number' && !spec.outliers
  const ask = inPasses(2 + Number(trims) + Number(spec.split !== undefined), { execution })
  const parts = {
    x: quoteName(spec.column),
    ...measuredPart(schema, spec.measure),
    ...(spec.split !== undefined && { split: quoteName(spec.split) }),
  }
  let rows = await drawableAt(flow, parts, ['x'], ask)
  if (trims) rows = await focused(rows, 'x', false, ask)
  const { x } = rows.axes
  let [kept, lines, groups] = [rows.flow, [{ rows: x.rows }] as Line[], 1]
  if (spec.split !== undefined) {
    const counts = await ask(grouped(kept, ['split'], aggregatesOf({ op: 'size' })))
    lines = recordsOf<Line>(leadingGroups(counts, 'largest', MOST_LINES, execution))
    groups = counts.rowCount
    if (groups > lines.length)
      kept = filtered(kept, ofLines(lines, columnNamed(schema, spec.split)))
  }
  const span = x.high - x.low
  // Plain days are never cut into hours.
  const distinct = floats ? span / DAY + 1 : Infinity
  const unit =
    type === 'date' ? checkedUnit(span, spec.unit ?? suitableUnit(span, distinct)) : undefined
  if (unit) kept = computed(kept, { x: `date_trunc('${unit}', x)` })
  const keys = spec.split === undefined ? ['x'] : ['x', 'split']
  const points = await ask(grouped(kept, keys, aggregatesOf(spec.measure)))
  return { ...linesOf(points, lines, spec, unit), groups, ...countsOf(rows, x.rows) }
}

async function histogram(
  flow: Flow,
  spec: SpecOf<'histogram'>,
  execution: Execution,
): Counted<'histogram'> {
  const ask = inPasses(3, { execution })
  const all = await drawableAt(flow, { x: numberPart(flow, spec.column) }, ['x'], ask)
  const rows = await focused(all, 'x', spec.outliers, ask)
  const { x } = rows.axes
  if (x.rows === 0) return { bins: [], discrete: false, ...countsOf(rows) }
  const { edges, discrete } = edgesAlong(x, spec.bins ?? binsFor(x.rows))
  const cut = cutAt(rows.flow, 'x', edges)
  const counts = await ask(grouped(computed(rows.flow, { x: cut.formula }), ['x'], [ROWS]))
  const bins = edges.slice(1).map((_, index) => ({ ...binAt(edges, index), rows: 0 }))
  for (const bin of recordsOf<{ x: number; rows: number }>(counts)) {
    bins[cut.indexOf(bin.x)].rows += bin.rows
  }
  return { bins, discrete, ...countsOf(rows, rowsIn(bins)) }
}

async function scatter(
  flow: Flow,
  spec: SpecOf<'scatter'>,
  execution: Execution,
): Counted<'scatter'> {
  const ask = inPasses(4, { execution })
  const names = ['x', 'y']
  const parts = { x: numberPart(flow, spec.column), y: numberPart(flow, spec.y) }
  let rows = await drawableAt(flow, parts, names, ask)
  if (rows.axes.x.rows === 0) return { points: [], cells: [], ...countsOf(rows) }
  for (const name of names) rows = await focused(rows, name, spec.outliers, ask)
  const [across, up] = names.map((name, axis) =>
    cutAt(rows.flow, name, edgesAlong(rows.axes[name], MOST_CELLS[axis]).edges),
  )
  const counting = grouped(computed(rows.flow, { x: across.formula, y: up.formula }), names, [ROWS])
  const cells = recordsOf<{ x: number; y: number; rows: number }>(await ask(counting))
    .sort((a, b) => a.x - b.x || a.y - b.y)
    .map((cell) => ({
      x: binAt(across.edges, across.indexOf(cell.x)),
      y: binAt(up.edges, up.indexOf(cell.y)),
      rows: cell.rows,
    }))
  return { points: [], cells, ...countsOf(rows, rowsIn(cells)) }
}

/** The formula of a value's lower edge, and the bin that such an edge starts. */
function cutAt(flow: Flow, name: string, edges: readonly number[]) {
  const bins = edges.length - 1
  // A neat width has one digit.
  const width = Number(((edges[bins] - edges[0]) / bins).toPrecision(1))
  const [first, last] = [edges[0], edges[bins - 1]].map((edge) => quoteValue(edge, 'number'))
  const start = binFormula(name, width, schemaAfter(flow))
  return {
    edges,
    formula: `if([${name}] >= ${last}, ${last}, if([${name}] <= ${first}, ${first}, ${start}))`,
    indexOf: (edge: number): number => Math.round((edge - edges[0]) / width),
  }
}

function numberPart(flow: Flow, name: string): string {
  return quoteName(columnNamed(schemaAfter(flow), name, ['number']).name)
}

function measuredPart(schema: Schema, { op, column }: ChartMeasure): Record<string, string> {
  if (op === 'size') return {}
  if (column === undefined) throw new OctopusError('argument', `Choose a column for ${op}.`)
  columnNamed(schema, column, op === 'nunique' ? undefined : ['number'])
  return { measured: quoteName(column) }
}

function aggregatesOf({ op }: ChartMeasure): Aggregate[] {
  return [ROWS, { op, ...(op !== 'size' && { column: 'measured' }), name: 'value' }]
}

function countsOf(
  { rowCount, missing, infinite }: Drawable,
  drawn = rowCount - missing - infinite,
): { rowCount: number; leftOut: LeftOut } {
  const outliers = rowCount - missing - infinite - drawn
  return { rowCount, leftOut: { missing, infinite, outliers } }
}
