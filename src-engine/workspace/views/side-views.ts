import { CancelledError } from '../../threads/cancel-flag.ts'
import { Latest, withSignals } from '../engine/abort.ts'
import type { View } from './view.ts'

interface Slot {
  readonly work: Latest
  view?: View
}

/** The views that one tab has beside its main one, each in a named slot. */
export class SideViews {
  readonly #slots = new Map<string, Slot>()

  get views(): View[] {
    return [...this.#slots.values()].flatMap(({ view }) => view ?? [])
  }

  /** Cancels earlier work in the slot. Its view stays readable until the new one is ready. */
  async fill(
    name: string,
    cancel: AbortSignal | undefined,
    make: (signal: AbortSignal) => Promise<View>,
  ): Promise<View> {
    const slot = this.#slots.get(name) ?? { work: new Latest() }
    this.#slots.set(name, slot)
    const signal = slot.work.start()
    const view = await withSignals([signal, cancel], make)
    if (!slot.work.finish(signal) || cancel?.aborted) throw new CancelledError()
    slot.view?.release()
    slot.view = view
    return view
  }

  release(name: string): void {
    this.#slots.get(name)?.work.discard()
    this.#slots.get(name)?.view?.release()
    this.#slots.delete(name)
  }

  releaseAll(): void {
    for (const name of this.#slots.keys()) this.release(name)
  }
}
