import { useEffect, useState } from 'react'
import type { Bars } from '../grid/grid-row.tsx'
import type { ViewInfo } from '../host/protocol.ts'
import { request } from '../host/request.ts'

/** The scale of each number column after the keys. It always takes in zero, where the bars start. */
export function useBars(view: ViewInfo, keyCount: number): Bars | undefined {
  const [known, setKnown] = useState<{ readonly view: ViewInfo; readonly bars: Bars }>()
  useEffect(() => {
    const controller = new AbortController()
    const indexes = view.columns.flatMap(({ type }, index) =>
      type === 'number' && index >= keyCount ? index : [],
    )
    const measure = async (index: number): Promise<[number, [number, number]]> => {
      const range = { from: 0, to: view.rowCount, columns: [index] }
      const { min, max } = await request('summarizeRange', { viewId: view.id, range }, controller)
      return [index, [Math.min(0, min ?? 0), Math.max(0, max ?? 0)]]
    }
    void Promise.all(indexes.map(measure)).then((scales) => {
      if (!controller.signal.aborted)
        setKnown({ view, bars: new Map(scales.filter(([, [low, high]]) => high > low)) })
    })
    return () => controller.abort()
  }, [view, keyCount])
  return known?.view === view ? known.bars : undefined
}
