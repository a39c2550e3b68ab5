import {
  columnOrderingFeature,
  columnPinningFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table'
import { useMemo } from 'react'
import type { Formatter } from '../format/value.ts'
import type { ColumnInfo } from '../host/protocol.ts'
import type { ColumnLayout } from './column-layout.ts'
import { NARROWEST } from './fit-width.ts'
import type { ShownView } from './use-shown-view.ts'

export interface GridColumn {
  readonly info: ColumnInfo
  /** Its position in the view. */
  readonly index: number
  /** Its position on screen. */
  readonly place: number
  /** Pixels from the grid's left edge. */
  readonly start: number
  readonly width: number
  readonly pinned: boolean
  readonly format: Formatter
}

const features = tableFeatures({
  columnOrderingFeature,
  columnPinningFeature,
  columnSizingFeature,
  columnVisibilityFeature,
})
/** The rows stay in the engine. */
const NO_ROWS: object[] = []

/** The table keeps its state in plain objects, where a name such as `__proto__` cannot be a key. */
const idOf = (name: string): string => `:${name}`

/** The columns on screen from left to right, after a gutter of row numbers. */
export function useColumns(
  shown: ShownView,
  layout: ColumnLayout,
  gutter: number,
): readonly GridColumn[] {
  const { view, formatters, fittedWidths } = shown
  const columns = useMemo(
    () =>
      view.columns.map(({ name }) => ({
        id: idOf(name),
        size: fittedWidths.get(name),
        minSize: NARROWEST,
      })),
    [view, fittedWidths],
  )
  const state = useMemo(
    () => ({
      columnOrder: layout.order.map(idOf),
      columnPinning: { start: layout.pinned.map(idOf), end: [] },
      columnSizing: Object.fromEntries(layout.widths.map(([name, width]) => [idOf(name), width])),
      columnVisibility: Object.fromEntries(layout.hidden.map((name) => [idOf(name), false])),
    }),
    [layout],
  )
  const table = useTable({ features, columns, data: NO_ROWS, state })
  const pinned = table.getStartVisibleLeafColumns()
  const others = table.getCenterVisibleLeafColumns()
  const { columnSizing } = state
  return useMemo(() => {
    const indexes = new Map(view.columns.map(({ name }, index) => [idOf(name), index]))
    const placed: GridColumn[] = []
    let start = gutter
    for (const column of [...pinned, ...others]) {
      const index = indexes.get(column.id)!
      const width = columnSizing[column.id] ?? column.getSize()
      const place = placed.length
      placed.push({
        info: view.columns[index],
        index,
        place,
        start,
        width,
        pinned: place < pinned.length,
        format: formatters[index],
      })
      start += width
    }
    return placed
  }, [view, formatters, pinned, others, columnSizing, gutter])
}

export function usePinnedKeys(layout: ColumnLayout, keys?: readonly string[]): ColumnLayout {
  return useMemo(
    () =>
      keys?.length ? { ...layout, pinned: [...new Set([...keys, ...layout.pinned])] } : layout,
    [layout, keys],
  )
}
