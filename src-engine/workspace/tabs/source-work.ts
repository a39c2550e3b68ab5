import { OctopusError } from '../../runtime/errors.ts'
import { withSignals } from '../engine/abort.ts'
import type { Control } from '../engine/engine.ts'

interface Listener {
  onChange(): void
  onProgress(share: number): void
}

/** What panels are asking of a tab's source. It can be long, so the tab shows it and can cancel it. */
export class SourceWork {
  readonly #shares = new Map<AbortController, number>()
  readonly #listener: Listener

  constructor(listener: Listener) {
    this.#listener = listener
  }

  get busy(): boolean {
    return this.#shares.size > 0
  }

  async run<Result>(
    control: Control,
    work: (control: Control) => Promise<Result>,
  ): Promise<Result> {
    const own = new AbortController()
    const onProgress = (share: number): void => {
      control.onProgress?.(share)
      if (this.#shares.has(own)) this.#shares.set(own, share)
      const shares = [...this.#shares.values()]
      this.#listener.onProgress(shares.reduce((sum, each) => sum + each / shares.length, 0))
    }
    this.#shares.set(own, 0)
    this.#listener.onChange()
    try {
      return await withSignals([own.signal, control.signal], (signal) =>
        work({ ...control, signal, onProgress }),
      )
    } catch (error) {
      // Whoever asked is still waiting, and must be told why there is no answer.
      if (!own.signal.aborted || control.signal?.aborted) throw error
      throw new OctopusError('argument', 'Cancelled. Change a choice or open this again to retry.')
    } finally {
      this.#shares.delete(own)
      this.#listener.onChange()
    }
  }

  cancel(): void {
    for (const controller of this.#shares.keys()) controller.abort()
  }
}
