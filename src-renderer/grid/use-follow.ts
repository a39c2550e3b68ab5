import { useEffectEvent, useLayoutEffect, useRef } from 'react'
import type { Cell, ViewInfo } from '../host/protocol.ts'
import type { GridOptions } from './grid-options.ts'
import { type ScrollAction, clamp } from './scroll.ts'
import { selectCell } from './selection.ts'
import type { GridColumn } from './use-columns.ts'
import type { ShownView } from './use-shown-view.ts'

interface Followed extends Pick<GridOptions, 'selection' | 'onSelect'> {
  readonly element: HTMLElement | null
  readonly shown: ShownView
  readonly columns: readonly GridColumn[]
  readonly fixedWidth: number
  readonly width: number
  readonly dispatch: (action: ScrollAction) => void
}

/**
 * Scrolls to the active cell when it moves or a panel covers it, to the top when other rows or
 * another order arrive, and to a column that a step has added.
 */
export function useFollow({
  element,
  shown,
  columns,
  fixedWidth,
  width: gridWidth,
  selection,
  onSelect,
  dispatch,
}: Followed): void {
  const followed = useRef({ focus: selection.focus, shown, gridWidth })

  const revealColumn = ({ start, width }: GridColumn): void => {
    if (!element || start < fixedWidth) return
    const highest = start - fixedWidth
    const lowest = Math.min(start + width - element.clientWidth, highest)
    element.scrollTo({ left: clamp(element.scrollLeft, lowest, highest) })
  }

  const reveal = useEffectEvent((focus: Cell) => {
    if (focus === followed.current.focus) return
    followed.current.focus = focus
    if (focus.row >= 0) dispatch({ type: 'reveal', row: focus.row })
    const column = columns.at(focus.column)
    if (column && !selection.allColumns) revealColumn(column)
  })
  useLayoutEffect(() => reveal(selection.focus), [selection.focus])

  const uncover = useEffectEvent((now: number) => {
    const before = followed.current.gridWidth
    followed.current.gridWidth = now
    const column = columns.at(selection.focus.column)
    if (!element || !column || now >= before) return
    const left = column.start - element.scrollLeft
    if (left >= fixedWidth && left < before) revealColumn(column)
  })
  useLayoutEffect(() => uncover(gridWidth), [gridWidth])

  const restart = useEffectEvent((next: ShownView) => {
    const before = followed.current.shown
    followed.current.shown = next
    const sameRows = before.view.partial || before.view.rowCount === next.view.rowCount
    const inPlace = sameRows && JSON.stringify(before.sortKeys) === JSON.stringify(next.sortKeys)
    const added = addedColumn(before.view, columns)
    if (inPlace && !added) return
    const focus = {
      row: inPlace ? selection.focus.row : Math.min(selection.focus.row, 0),
      column: added?.place ?? selection.focus.column,
    }
    followed.current.focus = focus
    if (!inPlace) dispatch({ type: 'reveal', row: 0 })
    if (added) revealColumn(added)
    onSelect(selectCell(focus))
  })
  useLayoutEffect(() => restart(shown), [shown])
}

function addedColumn(before: ViewInfo, columns: readonly GridColumn[]): GridColumn | undefined {
  if (before.partial) return undefined
  const known = new Set(before.columns.map(({ name }) => name))
  return columns.find(({ info }) => !known.has(info.name))
}
