import { useEffect, useRef, useState } from 'react'
import { formatCount } from '../../format/quantity.ts'
import { selectCell } from '../../grid/selection.ts'
import type { Cell, ViewInfo } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { useRequest } from '../../host/use-request.ts'
import { focusOf, setFocus, useFocus } from '../../state/focus.ts'
import { shownFormat } from '../../state/formats.ts'
import { shownColumnsOf } from '../../state/selected-range.ts'
import { addSteps, newStep } from '../../state/steps.ts'
import { searchConditions } from './search-conditions.ts'

const TYPING_PAUSE_MS = 250

/** The match that the search last went to. */
interface Visit {
  readonly viewId: string
  readonly text: string
  /** Absent if there is no match. */
  readonly cell?: Cell
  /** Matches after the first, negative once going back has wrapped round. Unknown after a jump. */
  readonly offset?: number
}

interface Search {
  readonly text: string
  /** Such as `3 of 120`. */
  readonly outcome: string
  readonly change: (text: string) => void
  /** Goes to the next match, or with -1 to the previous. */
  readonly move: (side: 1 | -1) => void
  /** Adds a filter for the rows that have a match. */
  readonly keep: () => void
}

export function useSearch(view: ViewInfo): Search {
  const { tabId, id: viewId } = view
  const text = useFocus(tabId, 'search')
  useFocus(tabId, 'shownColumns')
  const columns = shownColumnsOf(view)
  useFocus(tabId, 'formats')
  const formats = columns.map((index) => shownFormat(tabId, view.columns[index]) ?? null)
  const [lastVisit, setVisit] = useState<Visit>()
  const visit = lastVisit?.viewId === viewId && lastVisit.text === text ? lastVisit : undefined
  const count = useRequest(
    'countMatches',
    text ? { viewId, text, formats, range: { from: 0, to: view.rowCount, columns } } : undefined,
    2 * TYPING_PAUSE_MS,
  )
  const running = useRef<AbortController>(undefined)
  useEffect(() => () => running.current?.abort(), [viewId])

  const restart = (): AbortSignal => {
    running.current?.abort()
    return (running.current = new AbortController()).signal
  }
  /** Without `from` it finds the first match of all. */
  const find = async (wanted: string, side: number, from?: Visit): Promise<void> => {
    const signal = restart()
    const { focus } = focusOf(tabId).selection
    const usable = from && focus.row >= 0 && focus.column < columns.length
    const after = usable ? { row: focus.row, column: columns[focus.column] } : undefined
    const input = { viewId, text: wanted, columns, formats, after, backwards: after && side < 0 }
    const found = await request('findNext', input, { signal })
    if (signal.aborted) return
    const cell = found ? { row: found.row, column: columns.indexOf(found.column) } : undefined
    const onward =
      from?.cell === focus && from.offset !== undefined ? from.offset + side : undefined
    setVisit({ viewId, text: wanted, cell, offset: after ? onward : 0 })
    if (cell) setFocus(tabId, { selection: selectCell(cell) })
  }

  return {
    text,
    outcome:
      text &&
      outcomeOf(count.pending ? undefined : count.value, visit) +
        (view.partial ? ' so far' : view.large ? ' in the first rows' : ''),
    change(search) {
      const signal = restart()
      setFocus(tabId, { search })
      if (search) setTimeout(() => signal.aborted || find(search, 1), TYPING_PAUSE_MS)
    },
    keep() {
      const searched = columns.map((index) => view.columns[index])
      const conditions = searchConditions(text, searched, formats)
      if (text && conditions.length > 0)
        addSteps(tabId, newStep('filter', { match: 'any', conditions }))
    },
    move: (side) => void (text && find(text, side, visit)),
  }
}

function outcomeOf(count: number | undefined, visit: Visit | undefined): string {
  if (count === 0 || (visit && !visit.cell)) return 'No match'
  if (count === undefined) return visit ? 'Counting…' : 'Searching…'
  if (visit?.offset === undefined) return `${formatCount(count)} found`
  return `${formatCount((((visit.offset % count) + count) % count) + 1)} of ${formatCount(count)}`
}
