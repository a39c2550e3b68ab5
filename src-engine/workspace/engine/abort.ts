import { CancelledError } from '../../threads/cancel-flag.ts'

/** Stops waiting when the signal aborts. The work behind the promise goes on. */
export function unlessAborted<T>(promise: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(new CancelledError())
    if (signal?.aborted) stop()
    signal?.addEventListener('abort', stop)
    promise.then(resolve, reject).finally(() => signal?.removeEventListener('abort', stop))
  })
}

/** Runs `work` with a signal that aborts when any of `signals` does. */
export async function withSignals<T>(
  signals: readonly (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController()
  const abort = (): void => controller.abort()
  if (signals.some((signal) => signal?.aborted)) abort()
  for (const signal of signals) signal?.addEventListener('abort', abort)
  try {
    return await work(controller.signal)
  } finally {
    for (const signal of signals) signal?.removeEventListener('abort', abort)
  }
}

/** Work of which only the newest counts: starting again cancels what was running. */
export class Latest {
  #controller: AbortController | undefined

  get busy(): boolean {
    return this.#controller !== undefined
  }

  start(): AbortSignal {
    this.cancel()
    this.#controller = new AbortController()
    return this.#controller.signal
  }

  /** Aborts the signal. The work stays the newest, so it may still report how it ended. */
  cancel(): void {
    this.#controller?.abort()
  }

  /** Aborts the signal and disowns the work. */
  discard(): void {
    this.cancel()
    this.#controller = undefined
  }

  /** Ends the work that was given `signal`. False if newer work has taken its place. */
  finish(signal: AbortSignal): boolean {
    if (this.#controller?.signal !== signal) return false
    this.#controller = undefined
    return true
  }
}
