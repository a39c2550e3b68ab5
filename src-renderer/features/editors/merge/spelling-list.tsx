import { type ReactNode, useState } from 'react'
import { Field, Select, TextInput } from '../../../design/field.tsx'
import { useStable } from '../../../design/use-stable.ts'
import { countOf, formatCount } from '../../../format/quantity.ts'
import { Checklist } from '../../../forms/checklist.tsx'
import { FormGroup } from '../../../forms/options.tsx'
import type { RequestResult } from '../../../host/protocol.ts'
import { reportFailure, request } from '../../../host/request.ts'
import { TYPING_PAUSE_MS, useRequest } from '../../../host/use-request.ts'
import { type Merge, mergesByValue, withMerges, without } from './merges.ts'

export interface ListProps {
  /** Absent until the table is there. */
  readonly source?: { readonly viewId: string; readonly column: string }
  readonly merges: readonly Merge[]
  readonly onChange: (merges: Merge[]) => void
}

type Found = RequestResult<'findTexts'>

export const MOST_LISTED = 200
const NEW_MERGE = 'new'

/** A column's values, of which the ticked ones make one merge. */
export function SpellingList({ source, merges, onChange }: ListProps): ReactNode {
  const [search, setSearch] = useState('')
  /** A value of the merge that is being edited. */
  const [member, setMember] = useState(merges.at(0)?.values.at(0))
  const [rowsOf] = useState(() => new Map<string, number>())
  const asked = source && { ...source, search }
  const {
    value: found,
    error,
    pending,
  } = useRequest('findTexts', asked, search ? TYPING_PAUSE_MS : 0)
  const merged = mergesByValue(merges)
  const current = member === undefined ? undefined : merged.get(member)
  const ticked = current?.values ?? []

  const change = (merge: Merge): void => {
    setMember(merge.values.at(0))
    onChange(withMerges(without(merges, ticked), [merge]))
  }
  const commonest = (values: readonly string[]): string =>
    values.reduce((a, b) => ((rowsOf.get(b) ?? 0) > (rowsOf.get(a) ?? 0) ? b : a), values[0] ?? '')
  const tick = (texts: Found['texts'], checked: boolean): void => {
    for (const { value, rows } of texts) if (rows > 0) rowsOf.set(value, rows)
    const given = new Set(texts.map(({ value }) => value))
    const values = checked
      ? [...new Set([...ticked, ...given])]
      : ticked.filter((value) => !given.has(value))
    // The commonest spelling wins, until the user has chosen another.
    const isChosen = current && (current.into !== commonest(ticked) || !rowsOf.has(current.into))
    change({ into: isChosen ? current.into : commonest(values), values })
  }
  const latest = useStable({ tick })
  // A click may come before the list has caught up with the search.
  const tickFound = (checked: boolean): void => {
    if (found && !pending) tick(found.texts, checked)
    else if (asked)
      request('findTexts', asked).then(({ texts }) => latest.tick(texts, checked), reportFailure)
  }

  const first = found?.texts.slice(0, MOST_LISTED) ?? []
  const shown = new Set(first.map(({ value }) => value))
  const unlisted = search || pending ? [] : ticked.filter((value) => !shown.has(value))
  const listed = [
    ...unlisted.slice(0, MOST_LISTED).map((value) => ({ value, rows: rowsOf.get(value) ?? 0 })),
    ...first,
  ]
  const items = listed.map((text) => {
    const { value, rows } = text
    const merge = merged.get(value)
    return {
      key: value,
      checked: merge !== undefined && merge === current,
      onChange: (checked: boolean) => tick([text], checked),
      content: (
        <>
          <span className={`grow truncate ${value === '' ? 'checklist-special' : ''}`}>
            {value === '' ? 'empty text' : value === value.trim() ? value : `“${value}”`}
            {merge && merge !== current && merge.into !== value && (
              <span className="muted"> → {merge.into}</span>
            )}
          </span>{' '}
          {rows > 0 && <span className="muted figures">{formatCount(rows)}</span>}
        </>
      ),
    }
  })
  const choices = [
    ...merges.map(({ into, values }, index) => ({
      value: String(index),
      label: `${into} (${countOf(values.length, 'value')})`,
    })),
    { value: NEW_MERGE, label: 'A new merge' },
  ]
  return (
    <>
      <FormGroup label="Values to merge">
        <Checklist
          noun="values"
          items={items}
          search={search}
          onSearch={setSearch}
          onAll={() => tickFound(true)}
          onNone={() => (search ? tickFound(false) : change({ into: '', values: [] }))}
          note={error?.message ?? noteOn(found, ticked.length, search)}
          takesFocus
        />
      </FormGroup>
      <div className="row">
        <Field label="Merge into">
          <TextInput
            disabled={!current}
            value={current?.into ?? ''}
            onChange={(into) => change({ into, values: ticked })}
          />
        </Field>
        {merges.length > 0 && (
          <Field label="Editing">
            <Select
              value={current ? String(merges.indexOf(current)) : NEW_MERGE}
              choices={choices}
              onChange={(choice) => {
                setMember(choice === NEW_MERGE ? undefined : merges[Number(choice)].values[0])
                setSearch('')
              }}
            />
          </Field>
        )}
      </div>
    </>
  )
}

function noteOn(found: Found | undefined, ticked: number, search: string): string {
  if (!found) return 'Counting…'
  const { texts, count } = found
  const cover = texts.length < count ? `only the first ${formatCount(texts.length)}` : 'them all'
  return [
    `${formatCount(ticked)} ticked. ${countOf(count, 'value')}${search && ' found'}.`,
    count > Math.min(MOST_LISTED, texts.length) &&
      `The ${Math.min(MOST_LISTED, texts.length)} commonest are listed, and All covers ${cover}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
