/** A collection stops this thread for some milliseconds, so a run of changes shares one. */
const QUIET_MILLISECONDS = 300
/** It also waits for a pause in scrolling, but no longer than this. */
const PATIENCE_MILLISECONDS = 5000

/** Finds a quiet moment to free what is no longer shown. */
export class Collector {
  readonly #timer: NodeJS.Timeout
  #wantedAt: number | undefined

  constructor(collect: () => void) {
    this.#timer = setTimeout(() => {
      if (this.#wantedAt === undefined) return
      this.#wantedAt = undefined
      collect()
    }, QUIET_MILLISECONDS).unref()
  }

  request(): void {
    this.#wantedAt ??= performance.now()
    this.#timer.refresh()
  }

  postpone(): void {
    if (this.#wantedAt === undefined) return
    if (performance.now() - this.#wantedAt < PATIENCE_MILLISECONDS) this.#timer.refresh()
  }

  close(): void {
    clearTimeout(this.#timer)
  }
}
