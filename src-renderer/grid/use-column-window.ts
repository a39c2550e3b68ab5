import { useVirtualizer } from '@tanstack/react-virtual'
import { useCallback, useMemo } from 'react'
import type { GridColumn } from './use-columns.ts'

export interface ColumnWindow {
  /** Columns that stay at the left. */
  readonly fixed: readonly GridColumn[]
  /** Where they end, in pixels. */
  readonly fixedWidth: number
  /** The other columns that are in or near sight. */
  readonly moving: readonly GridColumn[]
  /** Both of those, and the columns that a sideways scroll would reach next. */
  readonly fetched: readonly GridColumn[]
}

/** Up to this many columns are all drawn, so that scrolling sideways costs nothing. */
const FEW_COLUMNS = 24
/** Pinned columns past this share of the grid's width scroll, or nothing else could be seen. */
const MOST_FIXED = 0.7
/** Columns are fetched in runs of this many, at least one run ahead on each side. */
const RUN = 16

export function useColumnWindow(
  element: HTMLElement | null,
  columns: readonly GridColumn[],
  gutter: number,
  viewportWidth: number,
): ColumnWindow {
  const virtualizer = useVirtualizer({
    horizontal: true,
    count: columns.length,
    paddingStart: gutter,
    overscan: columns.length <= FEW_COLUMNS ? FEW_COLUMNS : 3,
    getScrollElement: () => element,
    estimateSize: (place) => columns[place].width,
    // A new function makes the virtualizer measure again.
    getItemKey: useCallback((place: number) => columns[place].index, [columns]),
  })
  const items = virtualizer.getVirtualItems()
  const first = items[0]?.index ?? 0
  const last = items.at(-1)?.index ?? -1
  return useMemo(() => {
    const fixed = columns.filter(
      ({ pinned, start, width }) => pinned && start + width <= viewportWidth * MOST_FIXED,
    )
    const fixedWidth = fixed.reduce((sum, { width }) => sum + width, gutter)
    const scrolling = (from: number, to: number): GridColumn[] =>
      columns.slice(Math.max(from, fixed.length), to)
    const near = scrolling((Math.floor(first / RUN) - 1) * RUN, (Math.floor(last / RUN) + 2) * RUN)
    return { fixed, fixedWidth, moving: scrolling(first, last + 1), fetched: [...fixed, ...near] }
  }, [columns, gutter, viewportWidth, first, last])
}
