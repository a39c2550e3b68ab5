import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react'
import { flushSync } from 'react-dom'
import { showToast } from '../../design/toast.tsx'
import { HEADER_ROW, clampCell, selectCell } from '../../grid/selection.ts'
import type { Cell, ViewInfo } from '../../host/protocol.ts'
import { focusOf, setFocus } from '../../state/focus.ts'
import { CellEditor, type Draft, type Move } from './cell-editor.tsx'
import { clearSelection, pasteIntoSelection, targetIn } from './range-edits.ts'
import { hindrance } from './write-cells.ts'
import './edit.css'

interface EditableProps {
  readonly view: ViewInfo
  /** The grid that shows the view. */
  readonly children: ReactNode
}

const isGrid = (target: unknown): boolean =>
  target instanceof Element && target.matches('main [role=grid]')

/** Lets typing, F2, a double click, Delete and a paste change the cells of the grid inside. */
export function Editable({ view, children }: EditableProps): ReactNode {
  const { tabId } = view
  const [draft, setDraft] = useState<Draft>()
  /** After edits that ended with Tab, Enter returns to the column of the first. */
  const run = useRef<{ readonly column: number; readonly next: Cell }>(undefined)
  const isOnCell = (): boolean =>
    view.rowCount > 0 &&
    focusOf(tabId).shownColumns.length > 0 &&
    focusOf(tabId).selection.focus.row !== HEADER_ROW

  const begin = (keepsText: boolean): void => {
    const problem = hindrance(view)
    if (problem) return showToast('error', problem)
    const target = targetIn(view)
    const { selection } = focusOf(tabId)
    const cell = clampCell(selection.focus, { rows: view.rowCount, columns: target.columns.length })
    if (run.current?.next !== selection.focus) run.current = undefined
    flushSync(() => setFocus(tabId, { selection: { ...selection, focus: cell } }))
    // At once, so that the key which began the edit is typed into the editor.
    flushSync(() => setDraft({ view, target, cell, keepsText }))
  }

  const end = (move?: Move): void => {
    setDraft(undefined)
    if (!move || !draft) return
    const { cell, target } = draft
    const first = run.current?.column ?? cell.column
    const wanted = {
      row: Math.max(0, cell.row + move.rows),
      column: move.key === 'Enter' ? first : cell.column + move.columns,
    }
    const next = clampCell(wanted, { rows: target.rowCount, columns: target.columns.length })
    run.current = move.key === 'Tab' ? { column: first, next } : undefined
    setFocus(tabId, { selection: selectCell(next) })
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!isGrid(event.target) || event.defaultPrevented || !isOnCell()) return
    const { key, ctrlKey, metaKey, altKey } = event
    // AltGr, and Option on a Mac, type characters that no plain key has.
    const isShortcut = metaKey || (ctrlKey && !altKey) || (altKey && /^[a-z\d]$/i.test(key))
    if (isShortcut) return
    if (key === 'Delete' || key === 'Backspace') clearSelection(view)
    else if (key === 'F2') begin(true)
    else if (/^(\S|Dead|Process)$/u.test(key)) begin(false)
  }

  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    const data = event.clipboardData
    if (!data?.types.includes('text/plain') || !isGrid(document.activeElement) || !isOnCell())
      return
    event.preventDefault()
    void pasteIntoSelection(
      view,
      data.getData('text/plain'),
      /<table/i.test(data.getData('text/html')),
    )
  })
  useEffect(() => {
    const listener = (event: ClipboardEvent): void => onPaste(event)
    document.addEventListener('paste', listener)
    return () => document.removeEventListener('paste', listener)
  }, [])

  return (
    <div
      className="editable"
      role="presentation"
      onKeyDown={onKeyDown}
      onDoubleClick={({ target }) => (target as Element).closest('[role=gridcell]') && begin(true)}
    >
      {children}
      {draft && <CellEditor draft={draft} onEnd={end} />}
    </div>
  )
}
