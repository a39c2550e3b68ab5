import { YEAR, isCategory, isMeasure, saysLittle } from '../../format/column-role.ts'
import { columnNamed } from '../../format/column-type.ts'
import type { ColumnInfo, ColumnType, TabState } from '../../host/protocol.ts'
import type { ChartKind, ChartMeasure, ChartSpec, SpecOf } from './types.ts'

type Columns = readonly ColumnInfo[]

const ROWS: ChartMeasure = { op: 'size' }
const FIRST_CORRELATED = 8

/** The chart that says most about one column. */
export function chartOfColumn(column: ColumnInfo): ChartSpec {
  const { name, type } = column
  if (type === 'date') return { kind: 'line', column: name, measure: ROWS, outliers: false }
  if (type === 'number' && !isCategory(column)) {
    return { kind: 'histogram', column: name, outliers: false }
  }
  return { kind: 'bar', ...barsOf(column), measure: ROWS }
}

export function isGroupedByOneKey({ steps, upTo }: TabState): boolean {
  const groups = steps
    .slice(0, upTo)
    .flatMap((step) => (step.enabled && step.kind === 'group' ? [step] : []))
  return groups.at(-1)?.keys.length === 1
}

/** Like `chartOfColumn`, but a table that is `grouped` by one key shows a figure for each group,
 * and one with dates shows a measure over time. */
export function firstChart(columns: Columns, current: ColumnInfo, grouped: boolean): ChartSpec {
  const figures = columns.slice(1).filter(({ type }) => type === 'number')
  if (!grouped || figures.length === 0) {
    const overTime =
      isMeasure(current) && columns.some((column) => column.type === 'date' && !saysLittle(column))
    return overTime ? chartOfKind('line', columns, current.name)! : chartOfColumn(current)
  }
  const [key] = columns
  const figure = figures.includes(current) ? current : figures.at(-1)!
  const measure = { op: 'mean', column: figure.name } as const
  if (key.type === 'date') return { kind: 'line', column: key.name, measure, outliers: false }
  return { kind: 'bar', ...barsOf(key), measure }
}

/** The column that a chart is about, which a chart of another kind should be about too. */
export function subjectOf(spec: ChartSpec): string | undefined {
  if (spec.kind === 'correlation') return undefined
  return ('measure' in spec && spec.measure.column) || spec.column
}

/** A chart of this kind, about `wanted` if that suits it. Undefined if no column does. */
export function chartOfKind(
  kind: ChartKind,
  columns: Columns,
  wanted: string | undefined,
): ChartSpec | undefined {
  const rank = (column: ColumnInfo): number => (column.name === wanted ? -1 : +saysLittle(column))
  const ranked = [...columns].sort((a, b) => rank(a) - rank(b))
  const numbers = ranked.filter(({ type }) => type === 'number')
  const amounts = [
    ...numbers.filter((column) => !isCategory(column)),
    ...numbers.filter(isCategory),
  ]
  const [x, y] = amounts.map(({ name }) => name) as (string | undefined)[]
  const measured = ranked.find((column) => column.name === wanted && isMeasure(column))
  const others = ranked.filter((column) => column !== measured)
  const measureBy = (column: ColumnInfo): ChartMeasure =>
    measured && column !== measured ? { op: 'mean', column: measured.name } : ROWS
  switch (kind) {
    case 'bar': {
      const key =
        (measured && others.find((column) => column.type !== 'number' || isCategory(column))) ??
        ranked[0]
      return key && { kind, ...barsOf(key), measure: measureBy(key) }
    }
    case 'line': {
      const along =
        ranked.find(({ type }) => type === 'date') ??
        (measured && others.find(({ name, type }) => type === 'number' && YEAR.test(name))) ??
        numbers[0]
      return along && { kind, column: along.name, measure: measureBy(along), outliers: false }
    }
    case 'histogram':
      return x === undefined ? undefined : { kind, column: x, outliers: false }
    case 'scatter':
      return y === undefined ? undefined : { kind, column: x!, y, outliers: false }
    case 'correlation': {
      const first = amounts.slice(0, FIRST_CORRELATED)
      const names = columns.filter((column) => first.includes(column)).map(({ name }) => name)
      return y === undefined ? undefined : { kind, columns: names, outliers: true }
    }
  }
}

/** How bars of this column start out. */
export function barsOf(column: ColumnInfo): Omit<SpecOf<'bar'>, 'kind' | 'measure'> {
  const { name, type } = column
  return {
    column: name,
    part: type === 'date' ? 'month' : undefined,
    binWidth: undefined,
    order: type === 'date' || isCategory(column) ? 'label' : 'largest',
  }
}

/** Whether the table still has the columns that the chart needs, after a change of steps. */
export function fits(spec: ChartSpec, columns: Columns): boolean {
  const has = (name: string | undefined, ...types: ColumnType[]): boolean => {
    const type = columnNamed(columns, name)?.type
    return type !== undefined && (types.length === 0 || types.includes(type))
  }
  const measurable = ({ op, column }: ChartMeasure): boolean =>
    op === 'size' || (op === 'nunique' ? has(column) : has(column, 'number'))
  switch (spec.kind) {
    case 'bar':
      if (spec.part && !has(spec.column, 'date')) return false
      if (spec.binWidth && !has(spec.column, 'number')) return false
      return has(spec.column) && measurable(spec.measure)
    case 'line':
      if (spec.split !== undefined && !has(spec.split)) return false
      return has(spec.column, 'date', 'number') && measurable(spec.measure)
    case 'histogram':
      return has(spec.column, 'number')
    case 'scatter':
      return has(spec.column, 'number') && has(spec.y, 'number')
    case 'correlation':
      return spec.columns.every((name) => has(name, 'number'))
  }
}
