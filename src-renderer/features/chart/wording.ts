import { partName } from '../../format/date-part.ts'
import { countOf, formatCount } from '../../format/quantity.ts'
import { positionText } from './formats.ts'
import type { Chart, ChartMeasure, ChartOf } from './types.ts'

export const MEASURE_LABELS: Readonly<Record<ChartMeasure['op'], string>> = {
  size: 'Rows',
  sum: 'Sum',
  mean: 'Mean',
  median: 'Median',
  min: 'Minimum',
  max: 'Maximum',
  nunique: 'Distinct values',
}

export function titleOf(chart: Chart): string {
  switch (chart.kind) {
    case 'bar':
      return `${measureName(chart)} by ${keyName(chart)}`
    case 'line': {
      const { split } = chart.spec
      const lines = split === undefined ? '' : `, for each ${split}`
      return `${measureName(chart)} by ${keyName(chart)}${lines}`
    }
    case 'histogram':
      return `Distribution of ${chart.spec.column}`
    case 'scatter':
      return `${chart.spec.y} against ${chart.spec.column}`
    case 'correlation':
      return 'Correlation between columns'
  }
}

/** The mean of one row is that row's value, so it goes by the column's own name. */
export function measureName(chart: ChartOf<'bar'> | ChartOf<'line'>): string {
  const { op, column } = chart.spec.measure
  if (op === 'size') return MEASURE_LABELS.size
  const singleRows =
    chart.kind === 'line' ? chart.singleRows : chart.groups === drawableRowCount(chart)
  return singleRows && op !== 'nunique' ? column! : `${MEASURE_LABELS[op]} of ${column}`
}

export function keyName(chart: ChartOf<'bar'> | ChartOf<'line'>): string {
  const part = chart.kind === 'line' ? chart.unit : chart.spec.part
  return part ? `${partName(part)} of ${chart.spec.column}` : chart.spec.column
}

export function drawableRowCount({ rowCount, leftOut }: Chart): number {
  return rowCount - leftOut.missing - leftOut.infinite - leftOut.outliers
}

/** Sentences that account for every row of the table. */
export function notesOf(chart: Chart): string {
  const { missing, infinite, outliers } = chart.leftOut
  const reasons = [
    missing > 0 && `${formatCount(missing)} with a missing value`,
    infinite > 0 && `${formatCount(infinite)} with an infinite value`,
    outliers > 0 && countOf(outliers, 'outlier'),
  ].filter(Boolean)
  const all = countOf(chart.rowCount, 'row')
  const rows =
    reasons.length === 0
      ? `${all}.`
      : `${formatCount(drawableRowCount(chart))} of ${all}. Left out: ${reasons.join(', ')}.`
  return [rows, ...remarksOf(chart)].filter(Boolean).join(' ')
}

function remarksOf(chart: Chart): (string | false)[] {
  const limited = (shown: readonly { rows: number }[], groups: number, which: string): string => {
    if (shown.length >= groups) return ''
    const held = countOf(
      shown.reduce((sum, { rows }) => sum + rows, 0),
      'row',
    )
    return `Only the ${shown.length} ${which} of ${formatCount(groups)} groups are shown, with ${held}.`
  }
  switch (chart.kind) {
    case 'bar': {
      const which = chart.spec.order === 'smallest' ? 'smallest' : 'largest'
      return [limited(chart.bars, chart.groups, which)]
    }
    case 'line': {
      // The axis may name neither the year nor the day.
      const { positions, unit } = chart
      const [first, last] = [positions[0], positions.at(-1)!]
      return [
        unit !== undefined &&
          first < last &&
          `${positionText(chart, first)} to ${positionText(chart, last)}.`,
        limited(chart.series, chart.groups, 'most frequent'),
      ]
    }
    case 'histogram':
      return []
    case 'scatter':
      return [
        chart.cells.length > 0 && 'Drawn as density.',
        chart.points.some(({ rows }) => rows > 1) && 'A larger dot stands for more rows.',
      ]
    case 'correlation':
      return [
        'Pearson’s r.',
        chart.incomplete > 0 &&
          `Pairs with a missing value are left out, in ${countOf(chart.incomplete, 'row')}.`,
      ]
  }
}
