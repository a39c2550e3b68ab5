import { useEffectEvent, useLayoutEffect, useRef } from 'react'
import type { Cell } from '../host/protocol.ts'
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
  readonly dispatch: (action: ScrollAction) => void
}

/** Scrolls to the active cell when it moves, and to the top when other rows or another order arrive. */
export function useFollow({
  element,
  shown,
  columns,
  fixedWidth,
  selection,
  onSelect,
  dispatch,
}: Followed): void {
  const followed = useRef({ focus: selection.focus, shown })

  const reveal = useEffectEvent((focus: Cell) => {
    if (!element || focus === followed.current.focus) return
    followed.current.focus = focus
    if (focus.row >= 0) dispatch({ type: 'reveal', row: focus.row })
    const column = columns.at(focus.column)
    if (!column || column.start < fixedWidth || selection.allColumns) return
    const lowest = column.start + column.width - element.clientWidth
    element.scrollTo({
      left: clamp(
        element.scrollLeft,
        Math.min(lowest, column.start - fixedWidth),
        column.start - fixedWidth,
      ),
    })
  })
  useLayoutEffect(() => reveal(selection.focus), [selection.focus])

  const restart = useEffectEvent((next: ShownView) => {
    const before = followed.current.shown
    followed.current.shown = next
    const sameRows = before.view.partial || before.view.rowCount === next.view.rowCount
    if (sameRows && JSON.stringify(before.sortKeys) === JSON.stringify(next.sortKeys)) return
    followed.current.focus = { ...selection.focus, row: Math.min(selection.focus.row, 0) }
    dispatch({ type: 'reveal', row: 0 })
    onSelect(selectCell(followed.current.focus))
  })
  useLayoutEffect(() => restart(shown), [shown])
}
