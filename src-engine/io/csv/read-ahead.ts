// While a file is being unpacked, the workers read its rows in the layout that its beginning shows.
// Nothing rests on that guess: the whole file is detected as any other, and the work is kept only if
// it was done the same way.
import { OctopusError } from '../../runtime/errors.ts'
import { pool } from '../../runtime/pool.ts'
import type { ReadRequest, Source } from '../read-options.ts'
import { NotUtf8Error } from '../source/check-utf8.ts'
import type { GrowingCopy } from '../source/open-files.ts'
import { findLayout } from './detect/find-layout.ts'
import { parseAheadKernel, UNPACKED } from './parse-ahead.ts'
import { feedFor, planPass, type HeadStart, type PassPlan } from './read-pass.ts'

/**
 * Reads the rows of `copy` from byte `start` on as it grows to its end, which is expected at about
 * `expectedBytes`. Gives nothing, and may leave the copy short, if its beginning cannot be read.
 */
export async function readAhead(
  copy: GrowingCopy,
  start: number,
  expectedBytes: number,
  request: ReadRequest,
): Promise<HeadStart | undefined> {
  const head: Source = { ...copy.source, start }
  let planned: PassPlan
  try {
    planned = await planPass(head, findLayout(head, request.overrides), request, expectedBytes)
  } catch (error) {
    if (error instanceof OctopusError || error instanceof NotUtf8Error) return undefined
    throw error
  }
  const { layout, plan, chunkBytes, sample } = planned
  if (sample[0].trouble) return undefined

  const written = new BigInt64Array(new SharedArrayBuffer(8))
  const feed = feedFor(layout, request)
  const first = layout.first.offset
  async function* countRanges(): AsyncGenerator<number> {
    do {
      const { end } = copy.source
      Atomics.store(written, 0, BigInt(end))
      // A range's last row ends in the next one.
      yield Math.max(0, Math.floor((end - first) / chunkBytes) - 1)
      feed?.catchUp()
    } while (await copy.grow())
    Atomics.or(written, 0, UNPACKED)
    yield Math.ceil((copy.source.end - first) / chunkBytes)
  }

  const input = { plan, first, chunkBytes, written, reports: feed?.buffer }
  const onProgress = (share: number): void => {
    feed?.catchUp()
    request.execution.onProgress?.(share)
  }
  try {
    const execution = { ...request.execution, onProgress }
    const results = await pool.runAsync(parseAheadKernel, input, countRanges(), execution)
    return { done: { planned, results, end: copy.source.end } }
  } catch (error) {
    if ((error as Error).name === 'NotUtf8Error') return undefined
    throw error
  }
}
