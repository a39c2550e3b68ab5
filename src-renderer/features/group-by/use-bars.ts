import { useEffect, useState } from 'react'
import type { Bars } from '../../grid/grid-row.tsx'
import { request } from '../../host/request.ts'
import type { Groups } from './use-groups.ts'

/**
 * The scale of each number column after the keys, or one for each aggregate of a pivot. It always
 * takes in zero, where the bars start. Totals would dwarf the cells, so with them there are none.
 */
export function useBars({ view, keys, across, totalled }: Groups): Bars | undefined {
  const [known, setKnown] = useState<{ readonly names: string; readonly bars: Bars }>()
  const names = JSON.stringify(view.columns.map(({ name }) => name))
  const keyCount = keys.length
  const scales = across?.aggregates
  useEffect(() => {
    const controller = new AbortController()
    const indexes = view.columns.flatMap(({ type }, index) =>
      type === 'number' && index >= keyCount ? index : [],
    )
    const measure = async (columns: number[]): Promise<[number, [number, number]][]> => {
      const range = { from: 0, to: view.rowCount, columns }
      const { min, max } = await request('summarizeRange', { viewId: view.id, range }, controller)
      const [low, high] = [Math.min(0, min ?? 0), Math.max(0, max ?? 0)]
      const drawable = high > low && Number.isFinite(high - low) && keyCount > 0
      return drawable ? columns.map((index) => [index, [low, high]]) : []
    }
    const scaleOf = (index: number): number => (scales ? (index - keyCount) % scales : index)
    const sets = [...new Set(indexes.map(scaleOf))].map((scale) =>
      indexes.filter((index) => scaleOf(index) === scale),
    )
    void Promise.all(sets.map(measure)).then((ranges) => {
      if (!controller.signal.aborted) setKnown({ names, bars: new Map(ranges.flat()) })
    })
    return () => controller.abort()
  }, [view, names, keyCount, scales])
  // While the columns stay, so do the bars, which would otherwise blink at every drill-down.
  return known?.names === names && !totalled ? known.bars : undefined
}
