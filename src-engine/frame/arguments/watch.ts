import type { Execution } from '../../runtime/execution.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import { requireFunction, wrongArgument } from './checks.ts'

export interface Watch {
  /** Stops the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal
  /** Receives the share that is done. It only rises, and ends at 1. */
  readonly onProgress?: (share: number) => void
}

/** Runs `work` with an execution that obeys the signal and reports its progress. */
export async function watched<Result>(
  { signal, onProgress }: Watch,
  execution: Execution,
  work: (execution: Execution) => Promise<Result>,
): Promise<Result> {
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw wrongArgument('The option signal', 'an AbortSignal', signal)
  }
  if (onProgress !== undefined) requireFunction('The option onProgress', onProgress)
  signal?.throwIfAborted()
  const cancel = signal && new CancelFlag()
  const abort = (): void => cancel?.cancel()
  let reported = 0
  const report = (share: number): void => {
    if (share > reported && share < 1) onProgress?.((reported = share))
  }
  signal?.addEventListener('abort', abort)
  try {
    const result = await work({ ...execution, cancel, onProgress: onProgress && report })
    onProgress?.(1)
    return result
  } catch (error) {
    throw signal?.aborted ? signal.reason : error
  } finally {
    signal?.removeEventListener('abort', abort)
  }
}
