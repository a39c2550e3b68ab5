import { type ReactNode, useState } from 'react'
import { countOf, formatCount } from '../../format/quantity.ts'
import { exactText, formatterFor, formatterOf } from '../../format/value.ts'
import { Checklist } from '../../forms/checklist.tsx'
import type { ColumnInfo, Value, ViewInfo } from '../../host/protocol.ts'
import { shownFormat } from '../../state/formats.ts'
import { type Ticks, isTicked, lowered, namedValues, tickFound, tickValue } from './ticks.ts'
import { type Counted, LONGEST_WHOLE, MOST_LISTED, type Values, useValues } from './use-values.ts'

interface ValueListProps {
  readonly input?: ViewInfo
  readonly column: ColumnInfo
  readonly ticks: Ticks
  readonly onChange: (ticks: Ticks) => void
}

/** A column's commonest values with their counts. All and None reach those not listed. */
export function ValueList({ input, column, ticks, onChange }: ValueListProps): ReactNode {
  const [search, setSearch] = useState('')
  // A step that is opened again goes on with the look that its searches were made in.
  const stored = ticks.changes?.flatMap((change) => ('shown' in change && change.shown) || [])
  const shown =
    stored?.at(0) ?? (input && shownFormat(input.tabId, column)) ?? formatterFor(column).format
  const values = useValues(input, column, search, ticks, shown)
  const counted = values.listed ?? []
  const known = new Set(counted.map(({ value }) => value))
  const named = search || !values.listed ? [] : namedValues(ticks)
  const listed: Counted[] = [
    ...named
      .filter((value) => !known.has(value))
      .slice(0, MOST_LISTED)
      .map((value) => ({ value, text: value === null ? '' : lowered(exactText(value, column)) })),
    ...counted,
  ]
  const most = Math.max(...counted.map(({ rows }) => rows!))
  // Among dates with times, a midnight must not look like its whole day.
  const format = formatterFor(column, [...known, ...named])
  const textOf = (value: NonNullable<Value>): string =>
    (column.type === 'date' || column.shownAs) && typeof value === 'number'
      ? format(value).text
      : exactText(value, column).slice(0, LONGEST_WHOLE)
  const searchable = (item: Counted): Counted => {
    if (!shown || item.value === null) return item
    const { text } = formatterOf(shown, column)(item.value)
    const forms = [
      item.text,
      exactText(item.value, column),
      text,
      'decimals' in shown ? formatterOf({ ...shown, grouped: false }, column)(item.value).text : '',
    ]
    return { ...item, text: lowered(forms.join('\n')) }
  }
  const items = listed.map(searchable).map((item) => {
    const { value, rows } = item
    return {
      key: JSON.stringify(value),
      checked: isTicked(ticks, item),
      onChange: (checked: boolean) => onChange(tickValue(ticks, item, checked)),
      content: (
        <>
          {value === null || value === '' ? (
            <span className="grow checklist-special">
              {value === null ? 'missing' : 'empty text'}
            </span>
          ) : (
            <span className="grow truncate">{textOf(value)}</span>
          )}{' '}
          {rows !== undefined && (
            <>
              <span className="muted figures">{formatCount(rows)}</span>
              <span className="checklist-bar">
                <span style={{ width: `${(100 * rows) / most}%` }} />
              </span>
            </>
          )}
        </>
      ),
    }
  })
  return (
    <Checklist
      noun="values"
      items={items}
      search={search}
      onSearch={setSearch}
      onAll={() => onChange(tickFound(ticks, search, true, shown))}
      onNone={() => onChange(tickFound(ticks, search, false, shown))}
      note={noteOn(values, search)}
      takesFocus
    />
  )
}

function noteOn({ total, found, ticked, error }: Values, search: string): string {
  if (error) return error.message
  if (total === undefined || found === undefined || ticked === undefined) return 'Counting…'
  return [
    `${formatCount(ticked)} of ${countOf(total, 'value')} ticked.`,
    search && `${formatCount(found)} found.`,
    found > MOST_LISTED &&
      `The ${MOST_LISTED} commonest are listed, but All and None cover all ${formatCount(found)}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
