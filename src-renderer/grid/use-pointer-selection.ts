import {
  type DOMAttributes,
  type MouseEvent,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react'
import type { Cell } from '../host/protocol.ts'
import { type Scroll, clamp } from './scroll.ts'
import { type Selection, rectangleOf, selectCell } from './selection.ts'
import type { GridColumn } from './use-columns.ts'

interface Surface {
  readonly element: HTMLElement | null
  readonly scroll: Scroll
  readonly headerHeight: number
  readonly gutter: number
  readonly fixedWidth: number
  readonly columns: readonly GridColumn[]
  readonly selection: Selection
  readonly onSelect: (selection: Selection) => void
}

type Point = Pick<MouseEvent, 'clientX' | 'clientY'>

/** How often a drag that is held past an edge moves on. */
const REPEAT_MS = 50

/** Handlers for the grid's body: click, shift-click and drag select cells, or rows in the gutter. */
export function usePointerSelection(surface: Surface): DOMAttributes<HTMLElement> {
  const { selection, onSelect, scroll, columns } = surface
  const [dragging, setDragging] = useState(false)
  const pointer = useRef<Point>(undefined)

  const extend = useEffectEvent(() => {
    if (!pointer.current) return
    const { row, column } = locate(surface, pointer.current).cell
    const focus = { row, column: selection.allColumns ? selection.focus.column : column }
    if (focus.row !== selection.focus.row || focus.column !== selection.focus.column)
      onSelect({ ...selection, focus })
  })

  useEffect(() => {
    if (!dragging) return
    const controller = new AbortController()
    const { signal } = controller
    const follow = (event: Point): void => {
      pointer.current = event
      extend()
    }
    const timer = setInterval(() => extend(), REPEAT_MS)
    window.addEventListener('pointermove', follow, { signal })
    for (const name of ['pointerup', 'pointercancel', 'blur'])
      window.addEventListener(name, () => setDragging(false), { signal })
    return () => {
      controller.abort()
      clearInterval(timer)
      pointer.current = undefined
    }
  }, [dragging])

  return {
    onPointerDown(event) {
      if (scroll.rowCount === 0 || columns.length === 0) return
      const { cell, inGutter } = locate(surface, event)
      const { top, bottom, left, right } = rectangleOf(selection, {
        rows: scroll.rowCount,
        columns: columns.length,
      })
      const inside =
        cell.row >= top && cell.row < bottom && cell.column >= left && cell.column < right
      // A menu is about the selection that it is opened on.
      if (event.button !== 0 && inside) return
      const focus = inGutter ? { ...cell, column: selection.focus.column } : cell
      onSelect({
        ...(event.shiftKey ? { anchor: selection.anchor, focus } : selectCell(focus)),
        allColumns: inGutter,
      })
      setDragging(event.button === 0 && event.pointerType !== 'touch')
    },
    onPointerUp: () => setDragging(false),
  }
}

/** The cell nearest to a point, which may lie outside the grid. */
function locate(
  { element, scroll, headerHeight, gutter, fixedWidth, columns }: Surface,
  point: Point,
): { cell: Cell; inGutter: boolean } {
  const { left, top } = element!.getBoundingClientRect()
  const seenX = point.clientX - left
  const x =
    seenX >= 0 && seenX < fixedWidth && seenX >= gutter ? seenX : seenX + element!.scrollLeft
  const row = Math.floor((point.clientY - top - headerHeight + scroll.offset) / scroll.rowHeight)
  const column = columns.find(({ start, width }) => x < start + width)?.place ?? columns.length - 1
  return { cell: { row: clamp(row, 0, scroll.rowCount - 1), column }, inGutter: seenX < gutter }
}
