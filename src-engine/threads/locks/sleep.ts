/// <reference lib="es2024.sharedmemory" />
import { isShared } from './words.ts'

/** How often a thread looks again if nothing can wake it. */
const POLL_MILLISECONDS = 2

/** `Atomics.wait`. A page's own thread may not sleep, so there it spins. */
export function sleep(words: Int32Array, index: number, seen: number, milliseconds: number): void {
  if (!isShared(words.buffer)) throw new TypeError('Only a shared buffer can be waited on.')
  try {
    Atomics.wait(words, index, seen, milliseconds)
  } catch {
    const end = performance.now() + milliseconds
    while (Atomics.load(words, index) === seen && performance.now() < end);
  }
}

/** `Atomics.waitAsync`, which some browsers lack and a plain buffer does not allow. */
export function sleepAsync(
  words: Int32Array,
  index: number,
  seen: number,
  milliseconds: number,
): unknown {
  if (typeof Atomics.waitAsync === 'function' && isShared(words.buffer))
    return Atomics.waitAsync(words, index, seen, milliseconds).value
  return new Promise((resolve) => setTimeout(resolve, Math.min(milliseconds, POLL_MILLISECONDS)))
}
