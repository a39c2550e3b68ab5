import type { Column } from '../../columns/schema.ts'
import { vectorNamed, withVector, type Table } from '../../columns/table.ts'
import { computeVector, filterTable, quoteValue } from '../../formula/index.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Computed, Figures, Label, Series } from './chart-data.ts'
import { drawableRows, sampleOf, tableOfParts } from './chart-rows.ts'
import { leadingGroups, measuredVector, measureGroups, recordsOf, shortened } from './groups.ts'
import { everyPeriod, periodsIn, suitableUnit } from './periods.ts'
import type { SpecOf, TimeUnit } from './spec.ts'

/** One for each day of the week. */
export const MOST_LINES = 7
const MOST_POINTS = 3000
/** Of no rows these are 0. The others have no value then. */
const ZERO_WHEN_EMPTY = ['size', 'sum', 'nunique']

interface Point {
  readonly x: number
  readonly split?: Label
  readonly rows: number
  readonly value: number
}

export type Line = Pick<Point, 'split' | 'rows'>

export function lineChart(
  all: Table,
  spec: SpecOf<'line'>,
  execution: Execution,
): Computed<'line'> {
  const { measure } = spec
  const parts = tableOfParts({
    x: vectorNamed(all, spec.column, ['date', 'number']),
    measured: measuredVector(all, measure),
    split: spec.split === undefined ? undefined : vectorNamed(all, spec.split),
  })
  const { table: drawable, leftOut } = drawableRows(parts, spec.outliers ? [] : ['x'], execution)
  const { table: kept, lines, groups } = largestLines(drawable, execution)
  const { table, unit } = byPeriod(kept, spec.unit, execution)
  const keys = table.names.filter((name) => name !== 'measured')
  const grouped = measureGroups(table, keys, measure.op, execution)
  return { ...linesOf(grouped, lines, spec, unit), groups, leftOut }
}

/** `grouped` has a row for each point. */
export function linesOf(
  grouped: Table,
  lines: readonly Line[],
  spec: SpecOf<'line'>,
  unit: TimeUnit | undefined,
): Omit<Figures['line'], 'groups'> {
  const tooMany = (): OctopusError =>
    new OctopusError(
      'limit',
      `${spec.column} has too many different values for a line. Try a scatter, or bars in bins.`,
    )
  if (!unit && grouped.rowCount > MOST_LINES * MOST_POINTS) throw tooMany()
  const points = recordsOf<Point>(grouped)
  const taken = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b)
  if (!unit && taken.length > MOST_POINTS) throw tooMany()

  const positions = unit ? everyPeriod(taken, unit, vectorNamed(grouped, 'x').zone) : taken
  const empty = ZERO_WHEN_EMPTY.includes(spec.measure.op) ? 0 : null
  const series = lines.map(({ split, rows }): Series => {
    const own = points.filter((point) => point.split === split)
    const values = new Map(own.map(({ x, value }) => [x, value]))
    const label = split === undefined ? undefined : shortened(split)
    return { label, rows, values: positions.map((x) => values.get(x) ?? empty) }
  })
  const singleRows = points.every(({ rows }) => rows === 1)
  return { unit, positions, series, singleRows }
}

/** Keeps the rows of the most frequent values of `split`. */
function largestLines(
  table: Table,
  execution: Execution,
): { table: Table; lines: Line[]; groups: number } {
  if (!table.names.includes('split')) return { table, lines: [{ rows: table.rowCount }], groups: 1 }
  const counts = measureGroups(table, ['split'], 'size', execution)
  const lines = recordsOf<Line>(leadingGroups(counts, 'largest', MOST_LINES, execution))
  const groups = counts.rowCount
  if (groups === lines.length) return { table, lines, groups }
  const wanted = ofLines(lines, vectorNamed(table, 'split'))
  return { table: filterTable(table, wanted, execution), lines, groups }
}

/** The formula that keeps the rows of these lines. */
export function ofLines(
  lines: readonly Line[],
  { type, zone }: Pick<Column, 'type' | 'zone'>,
): string {
  return lines.map(({ split }) => `[split] = ${quoteValue(split!, type, zone)}`).join(' or ')
}

/** Moves each date in `x` to the start of its period. Numbers stay as they are. */
function byPeriod(
  table: Table,
  chosen: TimeUnit | undefined,
  execution: Execution,
): { table: Table; unit?: TimeUnit } {
  const x = vectorNamed(table, 'x')
  if (x.type !== 'date') return { table }
  const { min, max } = totalsOf(x, execution)
  const unit = chosen ?? suitableUnit(max - min, new Set(sampleOf(x, execution)).size)
  checkedUnit(max - min, unit)
  const starts = computeVector(table, `date_trunc('${unit}', x)`, execution)
  return { table: withVector(table, 'x', starts), unit }
}

export function checkedUnit(span: number, unit: TimeUnit): TimeUnit {
  if (!(periodsIn(span, unit) > MOST_POINTS)) return unit
  throw new OctopusError(
    'limit',
    `These dates span more than ${MOST_POINTS.toLocaleString('en-US')} ${unit}s. Choose a longer unit, or filter to a shorter time.`,
  )
}
