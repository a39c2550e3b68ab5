import { useId } from 'react'
import { allRowsOf } from '../../format/extent.ts'
import type {
  ColumnFormat,
  ColumnInfo,
  Condition,
  Failure,
  Step,
  ViewInfo,
} from '../../host/protocol.ts'
import { firstValues, useRead } from '../../host/read-view.ts'
import { request } from '../../host/request.ts'
import { TYPING_PAUSE_MS, useDerivedView } from '../../host/use-request.ts'
import type { Searchable, Ticks } from './ticks.ts'

export const MOST_LISTED = 200
/** A window of rows cuts text that is longer. */
export const LONGEST_WHOLE = 499

export interface Counted extends Searchable {
  readonly rows?: number
}

export interface Values {
  /** The commonest of those that are found, and the missing value however rare it is. */
  readonly listed?: readonly Counted[]
  /** How many different values the column has, the search finds, and are ticked. */
  readonly total?: number
  readonly found?: number
  readonly ticked?: number
  readonly error?: Failure
}

/** The values of a column with their counts. The search and the figures cover all of them. */
export function useValues(
  input: ViewInfo | undefined,
  column: ColumnInfo,
  search: string,
  { values, changes }: Ticks,
  shown?: ColumnFormat,
): Values {
  const slot = `values-${useId()}`
  const counts = useDerivedView(input, slot, countingSteps(column))
  const all = counts.pending ? undefined : counts.value
  const first = useDerivedView(all, `${slot}-first`, listingSteps(column, search, shown), {
    delay: search ? TYPING_PAUSE_MS : 0,
  })
  const absent = useDerivedView(all, `${slot}-missing`, [
    keeping({ operator: 'missing', column: 'value' }),
  ])
  const ticked = useDerivedView(
    all,
    `${slot}-ticked`,
    changes && [keeping({ operator: 'in', column: 'value', values, changes })],
  )
  const read = useRead(first.pending ? undefined : first.value, search, async (view) => ({
    listed: await readCounted(view),
    found: view.steps[0].rowCount ?? allRowsOf(all!),
    searched: search !== '',
  }))
  const missing = useRead(absent.pending ? undefined : absent.value, '', readCounted) ?? []
  const lacksMissing = read && !read.searched && read.listed.every(({ value }) => value !== null)
  return {
    listed: lacksMissing ? [...missing, ...read.listed] : read?.listed,
    total: counts.value && allRowsOf(counts.value),
    found: read?.found,
    ticked: changes ? ticked.value && allRowsOf(ticked.value) : values.length,
    error: counts.error ?? first.error,
  }
}

function keeping(condition: Condition, enabled = true): Step {
  return { id: 'keep', enabled, kind: 'filter', match: 'all', conditions: [condition] }
}

function countingSteps(column: ColumnInfo): Step[] {
  const keys = [{ column: column.name, name: 'value' }]
  const order = column.type === 'text' ? 'natural' : undefined
  return [
    {
      id: 'count',
      enabled: true,
      kind: 'group',
      keys,
      aggregates: [{ op: 'size', name: 'rows' }],
      order,
    },
    { id: 'order', enabled: true, kind: 'sort', keys: [{ column: 'rows', descending: true }] },
  ]
}

function listingSteps({ type }: ColumnInfo, search: string, shown?: ColumnFormat): Step[] {
  const formula = type === 'text' ? 'lower(value)' : 'lower(text(value))'
  return [
    keeping({ operator: 'contains', column: 'value', value: search, shown }, search !== ''),
    { id: 'first', enabled: true, kind: 'sample', method: 'first', count: MOST_LISTED },
    {
      id: 'order',
      enabled: type === 'text',
      kind: 'sort',
      keys: [{ column: 'value', descending: false }],
      order: 'natural',
    },
    { id: 'text', enabled: true, kind: 'addColumn', name: 'text', formula },
  ]
}

async function readCounted(view: ViewInfo): Promise<Counted[]> {
  const columns = await firstValues(view, [...view.columns.keys()], MOST_LISTED)
  const counted = await Promise.all(
    columns[0].map(async (shown, row) => {
      const isCut = typeof shown === 'string' && shown.length > LONGEST_WHOLE
      const [value, rows, text] = isCut
        ? await request('readRow', { viewId: view.id, row })
        : columns.map((cells) => cells[row])
      return { value, rows: rows as number, text: String(text ?? '') }
    }),
  )
  // A step is stored as JSON, which has no infinity.
  return counted.filter(({ value }) => value !== Infinity && value !== -Infinity)
}
