import type { Cell, CellRange } from '../host/protocol.ts'
import { clamp } from './scroll.ts'

/** Rows count from the view's first, and columns from the left of the screen. */
export interface Selection {
  readonly anchor: Cell
  /** The active cell. Its row is `HEADER_ROW` while a column's header is active. */
  readonly focus: Cell
  readonly allRows?: boolean
  readonly allColumns?: boolean
}

export interface GridSize {
  readonly rows: number
  readonly columns: number
}

/** Ends are exclusive. */
export interface Rectangle {
  readonly top: number
  readonly bottom: number
  readonly left: number
  readonly right: number
}

export const HEADER_ROW = -1

export function selectCell(cell: Cell): Selection {
  return { anchor: cell, focus: cell }
}

export const FIRST_CELL = selectCell({ row: 0, column: 0 })

export function clampCell({ row, column }: Cell, size: GridSize): Cell {
  return { row: clamp(row, HEADER_ROW, size.rows - 1), column: clamp(column, 0, size.columns - 1) }
}

export function rectangleOf(selection: Selection, size: GridSize): Rectangle {
  const anchor = clampCell(selection.anchor, size)
  const focus = clampCell(selection.focus, size)
  return {
    top: selection.allRows ? 0 : Math.max(0, Math.min(anchor.row, focus.row)),
    bottom: selection.allRows ? size.rows : Math.max(anchor.row, focus.row) + 1,
    left: selection.allColumns ? 0 : Math.min(anchor.column, focus.column),
    right: selection.allColumns ? size.columns : Math.max(anchor.column, focus.column) + 1,
  }
}

/** Also true of a header, which selects no cell. */
export function isOneCell({ top, bottom, left, right }: Rectangle): boolean {
  return bottom - top <= 1 && right - left <= 1
}

/** The selection in the view's own terms. `shownColumns` is the view's position of each column. */
export function rangeOf(
  selection: Selection,
  rows: number,
  shownColumns: readonly number[],
): CellRange {
  const { top, bottom, left, right } = rectangleOf(selection, {
    rows,
    columns: shownColumns.length,
  })
  return { from: top, to: bottom, columns: shownColumns.slice(left, right) }
}

export function cellCount({ from, to, columns }: CellRange): number {
  return (to - from) * columns.length
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey'>

/** The selection after a key, as in a spreadsheet. Nothing if the key does not select. */
export function selectByKey(
  selection: Selection,
  press: KeyPress,
  size: GridSize,
  page: number,
): Selection | undefined {
  const far = press.ctrlKey || press.metaKey
  if (far && press.key.toLowerCase() === 'a')
    return { ...selection, allRows: true, allColumns: true }
  if (press.key === ' ' && far) return { ...selection, allRows: true }
  if (press.key === ' ' && press.shiftKey) return { ...selection, allColumns: true }
  if (press.key === 'Escape')
    return isOneCell(rectangleOf(selection, size)) ? undefined : selectCell(selection.focus)

  const { row, column } = clampCell(selection.focus, size)
  const targets: Record<string, [row: number, column: number] | undefined> = {
    ArrowUp: [far ? 0 : Math.max(row - 1, press.shiftKey ? 0 : HEADER_ROW), column],
    ArrowDown: [far ? Infinity : row + 1, column],
    ArrowLeft: [row, far ? 0 : column - 1],
    ArrowRight: [row, far ? Infinity : column + 1],
    PageUp: [Math.max(0, row - page), column],
    PageDown: [row + page, column],
    Home: [far ? 0 : row, 0],
    End: [far ? Infinity : row, Infinity],
  }
  const target = targets[press.key]
  if (!target) return undefined
  const focus = clampCell({ row: target[0], column: target[1] }, size)
  return press.shiftKey ? { ...selection, focus } : selectCell(focus)
}
