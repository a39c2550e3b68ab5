import { useEffect, useEffectEvent, useState } from 'react'
import type { Value, ViewInfo } from '../host/protocol.ts'
import { reportFailure, request } from '../host/request.ts'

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
