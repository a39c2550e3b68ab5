import { type ReactNode, memo } from 'react'
import { formatCount } from '../format/quantity.ts'
import type { Value } from '../host/protocol.ts'
import { cellLook } from './cell-text.tsx'
import { type ChangeMarks, markedLook } from './changes.tsx'
import type { RowCache } from './row-cache.ts'
import type { ColumnWindow } from './use-column-window.ts'
import type { GridColumn } from './use-columns.ts'

/** For the columns that show bars, by position in the view: the values at the cell's two edges. */
export type Bars = ReadonlyMap<number, readonly [low: number, high: number]>

interface GridRowProps {
  readonly row: number
  readonly columns: ColumnWindow
  readonly gutter: number
  readonly cache: RowCache
  /** Changes when more of this row may be in the cache. */
  readonly loads: number
  /** The places of the selected cells, end exclusive. */
  readonly selectedFrom: number
  readonly selectedTo: number
  readonly activePlace?: number
  readonly activeId: string
  readonly search?: string
  readonly bars?: Bars
  readonly marks?: ChangeMarks
}

export const GridRow = memo(function GridRow(props: GridRowProps): ReactNode {
  const {
    row,
    columns,
    gutter,
    cache,
    selectedFrom,
    selectedTo,
    activePlace,
    activeId,
    search,
    bars,
  } = props
  const renderCell = (column: GridColumn): ReactNode => {
    const { info, index, place, start, width, format } = column
    const value = cache.read(row, index)
    const plain = cellLook(value, info, format, search)
    const { children, ...look } = props.marks
      ? markedLook(plain, props.marks, cache, row, column)
      : plain
    return (
      <div
        key={index}
        role="gridcell"
        id={place === activePlace ? activeId : undefined}
        aria-colindex={place + 1}
        aria-selected={place >= selectedFrom && place < selectedTo}
        data-active={place === activePlace || undefined}
        style={{ left: start, width }}
        {...look}
      >
        {renderBar(value, bars?.get(index))}
        {children}
      </div>
    )
  }
  return (
    <div
      className="grid-row"
      role="row"
      aria-rowindex={row + 2}
      data-selected={selectedTo > selectedFrom || undefined}
    >
      <div
        className="grid-fixed"
        role="presentation"
        data-pinned={columns.fixed.length > 0 || undefined}
        style={{ width: columns.fixedWidth }}
      >
        {gutter > 0 && (
          <div
            className="grid-gutter"
            aria-hidden
            data-number={formatCount(row + 1)}
            style={{ width: gutter }}
          />
        )}
        {columns.fixed.map(renderCell)}
      </div>
      {columns.moving.map(renderCell)}
    </div>
  )
})

function renderBar(
  value: Value | undefined,
  ends: readonly [number, number] | undefined,
): ReactNode {
  if (typeof value !== 'number' || !ends) return null
  const [low, high] = ends
  const percent = (length: number): string => `${(100 * length) / (high - low)}%`
  return (
    <span
      className="grid-bar"
      style={{ left: percent(Math.min(0, value) - low), width: percent(Math.abs(value)) }}
    />
  )
}
