import { useEffect, useEffectEvent, useState } from 'react'
import { type Formatter, formatterFor } from '../format/value.ts'
import type { RowWindow, ViewInfo } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { fitWidth, loadFont } from './fit-width.ts'
import { type FetchRows, RowCache } from './row-cache.ts'
import { clamp } from './scroll.ts'
import type { SortKey } from './sort-keys.ts'

/** A view with all that is needed to draw its first screen. */
export interface ShownView {
  readonly view: ViewInfo
  readonly sortKeys: readonly SortKey[]
  readonly cache: RowCache
  /** One for each column. */
  readonly formatters: readonly Formatter[]
  /** The first values of each column. */
  readonly sample: RowWindow['columns']
  readonly fittedWidths: ReadonlyMap<string, number>
}

const SAMPLE_CELLS = 20_000
const SAMPLE_ROWS = 200
const FIRST_SCREEN = { rows: 48, columns: 24 }

/** Goes on giving the view before until `view` can be drawn, so that a sort never blinks. */
export function useShownView(view: ViewInfo, sortKeys: readonly SortKey[]): ShownView | undefined {
  const [shown, setShown] = useState<ShownView>()
  const load = useEffectEvent(async (next: ViewInfo, signal: AbortSignal) => ({
    ...(await prepareView(next, fetcherOf(next), signal, shown)),
    sortKeys,
  }))
  useEffect(() => {
    const controller = new AbortController()
    void load(view, controller.signal).then((next) => controller.signal.aborted || setShown(next))
    return () => controller.abort()
  }, [view])
  return shown
}

function fetcherOf({ id }: ViewInfo): FetchRows {
  return (range, signal) => request('readRows', { viewId: id, range }, { signal })
}

export async function prepareView(
  view: ViewInfo,
  fetch: FetchRows,
  signal: AbortSignal,
  before?: ShownView,
): Promise<Omit<ShownView, 'sortKeys'>> {
  const cache = new RowCache(fetch, view.rowCount)
  const columns = view.columns.map((_, index) => index)
  // A change that keeps the table's shape, such as an edit, is seen where the grid is scrolled to.
  const sameShape =
    before?.view.rowCount === view.rowCount && before.view.columns.length === columns.length
  const [sample] = await Promise.all([
    fetch(
      { from: 0, to: clamp(Math.floor(SAMPLE_CELLS / columns.length), 1, SAMPLE_ROWS), columns },
      signal,
    ),
    cache.want(
      (sameShape && before.cache.wanted) || {
        from: 0,
        to: FIRST_SCREEN.rows,
        columns: columns.slice(0, FIRST_SCREEN.columns),
      },
      signal,
      () => {},
    ),
    loadFont(),
  ])
  const formatters = view.columns.map((column, index) =>
    formatterFor(column, sample.columns[index]),
  )
  // Columns only grow, so that they keep still from one step to the next.
  const widths = view.columns.map((column, index): [string, number] => [
    column.name,
    Math.max(
      fitWidth(column, formatters[index], sample.columns[index]),
      before?.fittedWidths.get(column.name) ?? 0,
    ),
  ])
  return { view, cache, formatters, sample: sample.columns, fittedWidths: new Map(widths) }
}
