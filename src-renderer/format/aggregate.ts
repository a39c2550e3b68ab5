import type { Aggregate, ColumnType } from '../host/protocol.ts'

export const AGGREGATE_LABELS: Readonly<Record<Aggregate['op'], string>> = {
  size: 'Count rows',
  sum: 'Sum',
  mean: 'Mean',
  median: 'Median',
  mode: 'Most common',
  min: 'Minimum',
  max: 'Maximum',
  q1: 'Lower quartile',
  q3: 'Upper quartile',
  percentile: 'Percentile',
  count: 'Count values',
  nunique: 'Count distinct',
  std: 'Standard deviation',
  var: 'Variance',
  first: 'First',
  last: 'Last',
}

/** The types that an aggregate takes, or nothing if it takes any. */
export function typesFor(op: Aggregate['op']): readonly ColumnType[] | undefined {
  return ['sum', 'mean', 'median', 'q1', 'q3', 'percentile', 'std', 'var'].includes(op)
    ? ['number']
    : undefined
}

export const USUAL_PERCENT = 90

export function hasValidPercent({ op, percent = NaN }: { op: string; percent?: number }): boolean {
  return op !== 'percentile' || (percent >= 0 && percent <= 100)
}
