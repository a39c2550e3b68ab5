import type { Aggregate, ColumnType } from '../host/protocol.ts'

export const AGGREGATE_LABELS: Readonly<Record<Aggregate['op'], string>> = {
  size: 'Count rows',
  sum: 'Sum',
  mean: 'Mean',
  median: 'Median',
  min: 'Minimum',
  max: 'Maximum',
  count: 'Count values',
  nunique: 'Count distinct',
  std: 'Standard deviation',
  var: 'Variance',
  first: 'First',
  last: 'Last',
}

/** The types that an aggregate takes, or nothing if it takes any. */
export function typesFor(op: Aggregate['op']): readonly ColumnType[] | undefined {
  return ['sum', 'mean', 'median', 'std', 'var'].includes(op) ? ['number'] : undefined
}
