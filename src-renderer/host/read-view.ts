import { useEffect, useEffectEvent, useState } from 'react'
import type { Step, Value, ViewInfo } from './protocol.ts'
import { reportFailure, request } from './request.ts'

const SAMPLED_VALUES = 2000

/**
 * What `read` gives for a view. The last answer stays until the next is here, so that nothing
 * flickers. It is read again when the view or `key` changes.
 */
export function useRead<Result>(
  view: ViewInfo | undefined,
  key: string,
  read: (view: ViewInfo) => Promise<Result>,
): Result | undefined {
  const [result, setResult] = useState<Result>()
  const readLatest = useEffectEvent(read)
  useEffect(() => {
    if (!view) return
    let wanted = true
    readLatest(view).then((value) => wanted && setResult(value), reportFailure)
    return () => void (wanted = false)
  }, [view, key])
  return result
}

/** The first `count` values of the columns at these positions. Long text is cut. */
export async function firstValues(
  view: ViewInfo,
  columns: readonly number[],
  count: number,
): Promise<readonly (readonly Value[])[]> {
  const range = { from: 0, to: count, columns }
  return (await request('readRows', { viewId: view.id, range })).columns
}

/** Values from all over a column, to guess from: the first rows of a file are often alike. */
export async function sampledValues(view: ViewInfo, column: string): Promise<readonly Value[]> {
  const place = view.columns.findIndex(({ name }) => name === column)
  if (view.columns[place]?.type !== 'text') return []
  if (view.partial || view.large || view.rowCount <= SAMPLED_VALUES)
    return (await firstValues(view, [place], SAMPLED_VALUES))[0]
  const steps: Step[] = [
    { id: 'present', enabled: true, kind: 'dropMissing', columns: [column], match: 'any' },
    { id: 'sample', enabled: true, kind: 'sample', method: 'random', count: SAMPLED_VALUES },
  ]
  const slot = 'sampled-values'
  const sample = await request('deriveView', { viewId: view.id, slot, steps })
  const [values] = await firstValues(sample, [place], SAMPLED_VALUES)
  await request('releaseView', { tabId: view.tabId, slot })
  return values
}
