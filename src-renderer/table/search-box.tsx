import { ChevronDown, ChevronUp, Search, X } from 'lucide-react'
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react'
import { IconButton } from '../design/button.tsx'
import { TextInput } from '../design/field.tsx'
import { selectCell } from '../grid/selection.ts'
import type { ViewInfo } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { focusOf, setFocus, useFocus } from '../state/focus.ts'
import { focusGrid } from './go-to-cell.ts'
import { shownColumnsOf } from './selected-range.ts'
import './table.css'

const INPUT_ID = 'table-search'
const TYPING_PAUSE_MS = 250

export function focusSearch(): void {
  const input = document.getElementById(INPUT_ID) as HTMLInputElement | null
  input?.focus()
  input?.select()
}

/** Highlights the text wherever it is in sight, and walks the active cell from match to match. */
export function SearchBox({ view }: { readonly view: ViewInfo }): ReactNode {
  const { tabId } = view
  const text = useFocus(tabId, 'search')
  const [outcome, setOutcome] = useState<'' | 'Searching…' | 'No match'>('')
  const pending = useRef<{ timer?: ReturnType<typeof setTimeout>; controller?: AbortController }>(
    {},
  )

  const stop = (): void => {
    clearTimeout(pending.current.timer)
    pending.current.controller?.abort()
  }
  const find = async (wanted: string, direction: 'first' | 'next' | 'previous'): Promise<void> => {
    stop()
    if (!wanted) return
    const controller = new AbortController()
    pending.current = { controller }
    const columns = shownColumnsOf(view)
    const { row, column } = focusOf(tabId).selection.focus
    const after =
      direction === 'first' || row < 0 || column >= columns.length
        ? undefined
        : { row, column: columns[column] }
    setOutcome('Searching…')
    const input = {
      viewId: view.id,
      text: wanted,
      columns,
      after,
      backwards: direction === 'previous',
    }
    const found = await request('findNext', input, controller).finally(
      () => controller.signal.aborted || setOutcome(''),
    )
    if (controller.signal.aborted) return
    if (found)
      setFocus(tabId, {
        selection: selectCell({ row: found.row, column: columns.indexOf(found.column) }),
      })
    else setOutcome('No match')
  }
  const change = (search: string): void => {
    stop()
    setOutcome('')
    setFocus(tabId, { search })
    pending.current.timer = setTimeout(() => void find(search, 'first'), TYPING_PAUSE_MS)
  }
  const forget = useEffectEvent(() => {
    stop()
    setOutcome('')
  })
  useEffect(() => () => forget(), [view])

  const onKeyDown = (event: KeyboardEvent): void => {
    // Enter during the pause starts the search that was waiting.
    if (event.key === 'Enter')
      void find(
        text,
        pending.current.controller?.signal.aborted !== false
          ? 'first'
          : event.shiftKey
            ? 'previous'
            : 'next',
      )
    if (event.key !== 'Escape') return
    change('')
    focusGrid()
  }

  return (
    <div className="search-box" role="search">
      <Search />
      <TextInput
        id={INPUT_ID}
        type="search"
        aria-label="Search all columns"
        placeholder="Search…"
        maxLength={1000}
        value={text}
        onChange={change}
        onKeyDown={onKeyDown}
      />
      <span className="search-outcome" role="status">
        {outcome}
      </span>
      {text && !outcome && (
        <>
          <IconButton
            small
            icon={ChevronUp}
            label="Previous match"
            onClick={() => find(text, 'previous')}
          />
          <IconButton
            small
            icon={ChevronDown}
            label="Next match"
            onClick={() => find(text, 'next')}
          />
        </>
      )}
      {text && <IconButton small icon={X} label="Clear search" onClick={() => change('')} />}
    </div>
  )
}
