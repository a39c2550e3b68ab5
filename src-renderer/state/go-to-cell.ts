import { selectCell } from '../grid/selection.ts'
import type { Cell } from '../host/protocol.ts'
import { focusOf, setFocus } from './focus.ts'

export function focusGrid(): void {
  document.querySelector<HTMLElement>('main [role=grid]')?.focus()
}

/** Moves the active cell, keeping whichever of its row and column is not given. */
export function goToCell(tabId: string, cell: Partial<Cell>): void {
  setFocus(tabId, { selection: selectCell({ ...focusOf(tabId).selection.focus, ...cell }) })
  focusGrid()
}
