import { type ReactNode, useId, useState } from 'react'
import { Checklist } from '../editors/form/checklist.tsx'
import { TYPING_PAUSE_MS } from '../editors/preview/use-preview.ts'
import { firstValues, useRead } from '../editors/read-view.ts'
import { countOf, formatCount } from '../format/quantity.ts'
import { exactText } from '../format/value.ts'
import type { ColumnInfo, Step, Value, ViewInfo } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { useDerivedView } from '../host/use-request.ts'

const MOST_LISTED = 200
/** A window of rows cuts text that is longer. */
const LONGEST_WHOLE = 499

interface Counted {
  readonly value: Value
  readonly rows?: number
}

interface ValueListProps {
  readonly input?: ViewInfo
  readonly column: ColumnInfo
  readonly values: readonly Value[]
  readonly onChange: (values: Value[]) => void
}

/** The values of a column with their counts, commonest first. The search covers all of them. */
export function ValueList({ input, column, values, onChange }: ValueListProps): ReactNode {
  const [search, setSearch] = useState('')
  const counts = useDerivedView(input, `values-${useId()}`, countingSteps(column.name, search), {
    delay: search ? TYPING_PAUSE_MS : 0,
  })
  const found = useRead(counts.pending ? undefined : counts.value, '', readCounts)
  const counted = found?.counted ?? []
  const ticked = new Set(values)
  const known = new Set(counted.map(({ value }) => value))
  const unlisted = search || !found ? [] : values.filter((value) => !known.has(value))
  const listed: Counted[] = [
    ...unlisted.slice(0, MOST_LISTED).map((value) => ({ value })),
    ...counted,
  ]
  const items = listed.map(({ value, rows }) => ({
    key: JSON.stringify(value),
    checked: ticked.has(value),
    onChange: (checked: boolean) =>
      onChange(checked ? [...values, value] : values.filter((other) => other !== value)),
    content: (
      <>
        {value === null || value === '' ? (
          <span className="grow checklist-special">
            {value === null ? 'missing' : 'empty text'}
          </span>
        ) : (
          <span className="grow truncate">{exactText(value, column).slice(0, LONGEST_WHOLE)}</span>
        )}{' '}
        {rows !== undefined && (
          <>
            <span className="muted figures">{formatCount(rows)}</span>
            <span className="checklist-bar">
              <span style={{ width: `${(100 * rows) / counted[0].rows!}%` }} />
            </span>
          </>
        )}
      </>
    ),
  }))
  const note = !found
    ? 'Counting…'
    : `${formatCount(values.length)} ticked. ${
        found.total > MOST_LISTED
          ? `The ${MOST_LISTED} commonest of ${countOf(found.total, 'value')} are listed.`
          : `${countOf(found.total, 'value')}${search ? ' found' : ''}.`
      }`
  return (
    <Checklist
      noun="values"
      items={items}
      search={search}
      onSearch={setSearch}
      onAll={() => onChange([...new Set([...values, ...known])])}
      onNone={() => onChange([])}
      note={counts.error?.message ?? note}
      takesFocus
    />
  )
}

function countingSteps(column: string, search: string): Step[] {
  const keys = [{ column, name: 'value' }]
  return [
    { id: 'count', enabled: true, kind: 'group', keys, aggregates: [{ op: 'size', name: 'rows' }] },
    {
      id: 'search',
      enabled: search !== '',
      kind: 'filter',
      match: 'all',
      conditions: [{ operator: 'contains', column: 'value', value: search }],
    },
    { id: 'order', enabled: true, kind: 'sort', keys: [{ column: 'rows', descending: true }] },
  ]
}

async function readCounts(view: ViewInfo): Promise<{ counted: Counted[]; total: number }> {
  const [values, rows] = await firstValues(view, [0, 1], MOST_LISTED)
  const counted = await Promise.all(
    values.map(async (shown, row) => {
      const isCut = typeof shown === 'string' && shown.length > LONGEST_WHOLE
      const [value] = isCut ? await request('readRow', { viewId: view.id, row }) : [shown]
      return { value, rows: rows[row] as number }
    }),
  )
  // A step is stored as JSON, which has no infinity.
  return {
    counted: counted.filter(({ value }) => value !== Infinity && value !== -Infinity),
    total: view.rowCount,
  }
}
