import { Mutex } from './mutex.ts'

/** Tries between two looks at the clock and at the holder's health. */
const SPINS = 4096

/** A `Mutex` whose blocking calls never sleep: for sections of a few instructions. */
export class SpinLock extends Mutex {
  static override attach(buffer: SharedArrayBuffer): SpinLock {
    return new SpinLock(buffer)
  }

  override tryLock(timeoutMs: number = 0): boolean {
    const deadline = performance.now() + timeoutMs
    do {
      if (this.attempt(timeoutMs > 0 ? SPINS : 1)) return true
    } while (performance.now() < deadline)
    return false
  }
}
