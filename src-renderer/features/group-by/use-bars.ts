import { useEffect, useState } from 'react'
import type { Bars } from '../../grid/grid-row.tsx'
import { request } from '../../host/request.ts'
import type { Groups } from './use-groups.ts'

/**
 * The scale of each number column after the keys, or one for all the cells of a pivot. It always
 * takes in zero, where the bars start.
 */
export function useBars({ view, keys, across }: Groups): Bars | undefined {
  const [known, setKnown] = useState<{ readonly names: string; readonly bars: Bars }>()
  const names = JSON.stringify(view.columns.map(({ name }) => name))
  const keyCount = keys.length
  const shared = across !== undefined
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
    const sets = shared && indexes.length > 0 ? [indexes] : indexes.map((index) => [index])
    void Promise.all(sets.map(measure)).then((scales) => {
      if (!controller.signal.aborted) setKnown({ names, bars: new Map(scales.flat()) })
    })
    return () => controller.abort()
  }, [view, names, keyCount, shared])
  // While the columns stay, so do the bars, which would otherwise blink at every drill-down.
  return known?.names === names ? known.bars : undefined
}
