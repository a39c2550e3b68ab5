import { AGGREGATE_LABELS, hasValidPercent } from '../../format/aggregate.ts'
import { partName } from '../../format/date-part.ts'
import type { Aggregate, ColumnInfo, GroupKey, StepOf } from '../../host/protocol.ts'
import type { TabLayout } from '../../state/layout.ts'

export type GroupSetup = Pick<StepOf<'group'>, 'keys' | 'aggregates'>

/** With `pivot`, the last key's values become columns, filled with the aggregates. */
export type PanelSetup = NonNullable<TabLayout['group']>

export const EMPTY_SETUP: PanelSetup = { keys: [], aggregates: [{ op: 'size' }] }

/** Dates start by day, since nearly every instant would be a group of its own. */
export function keyFor(column: ColumnInfo): GroupKey {
  return column.type === 'date' && column.resolution !== 'day'
    ? { column: column.name, part: 'day' }
    : { column: column.name }
}

/** The setup without the lines whose column is still to be chosen. */
export function chosenPart({ keys, aggregates }: GroupSetup): GroupSetup {
  return {
    keys: keys.filter(({ column }) => column),
    aggregates: aggregates.filter(isChosen),
  }
}

export function isChosen(aggregate: Aggregate): boolean {
  return aggregate.op === 'size' || (Boolean(aggregate.column) && hasValidPercent(aggregate))
}

/** A pivot's fields for one or more aggregates. */
export function cellFields([aggregate, ...more]: Aggregate[]): Pick<
  StepOf<'pivot'>,
  'aggregate' | 'moreAggregates'
> {
  return { aggregate, moreAggregates: more.length > 0 ? more : undefined }
}

export function canPivot(setup: GroupSetup): boolean {
  const { keys, aggregates } = chosenPart(setup)
  return keys.length > 1 && aggregates.length > 0
}

export function describeKey({ column, part, binWidth }: GroupKey): string {
  return part
    ? `${partName(part)} of ${column}`
    : binWidth
      ? `${column} in bins of ${binWidth}`
      : column
}

export function describeAggregate({ op, column, percent }: Aggregate): string {
  return (
    AGGREGATE_LABELS[op].toLowerCase() +
    (op === 'percentile' ? ` ${percent}` : '') +
    (column ? ` of ${column}` : '')
  )
}

export function describeGroup({ keys, aggregates }: GroupSetup): string {
  const by = keys.length > 0 ? `by ${keys.map(describeKey).join(', ')}` : 'all rows'
  return aggregates.length > 0 ? `${by}: ${aggregates.map(describeAggregate).join(', ')}` : by
}
