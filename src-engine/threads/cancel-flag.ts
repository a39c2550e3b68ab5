import { newSharedBuffer } from './locks/words.ts'

/** Thrown by work that saw its flag raised. Named like the errors of an `AbortSignal`. */
export class CancelledError extends Error {
  override readonly name = 'AbortError'

  constructor() {
    super('The operation was cancelled.')
  }
}

/** A flag in shared memory, so one thread can stop another that is too busy to read messages. */
export class CancelFlag {
  readonly buffer: SharedArrayBuffer
  readonly #state: Int32Array

  constructor(buffer: SharedArrayBuffer = newSharedBuffer(4)) {
    this.buffer = buffer
    this.#state = new Int32Array(buffer)
  }

  static attach(buffer: SharedArrayBuffer): CancelFlag {
    return new CancelFlag(buffer)
  }

  get cancelled(): boolean {
    return Atomics.load(this.#state, 0) !== 0
  }

  cancel(): void {
    Atomics.store(this.#state, 0, 1)
  }

  throwIfCancelled(): void {
    if (this.cancelled) throw new CancelledError()
  }
}
