// A process can have only about a hundred WebAssembly memories, and none ever shrinks. So a pool
// worker has one, and ends once that has grown large. Any other thread has a lasting one, and a
// working one that it replaces.
import { addressesInUse, addressLimit } from './address-space.ts'
import { OctopusError } from './errors.ts'
import { releasers } from './memory.ts'
import { WasmMemory } from './wasm-memory.ts'

/** A memory that has grown past this is given up once its work is done. */
export const KEPT_BYTES = 48 * 2 ** 20

let lasting: WasmMemory | undefined
let working: WasmMemory | undefined
let addresses = 0

releasers.push(() => trimWorkingMemory(KEPT_BYTES / 2))

/** The memory that this thread keeps for as long as it runs. */
export function lastingMemory(): WasmMemory {
  if (lasting) return lasting
  try {
    const before = addressesInUse()
    lasting = new WasmMemory()
    addresses = addressesInUse() - before
    return lasting
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw new OctopusError(
      'limit',
      'The system gives this process no memory for WebAssembly, which sets aside 10 GB of addresses. ' +
        'Raise "ulimit -v", or start Node 20.15 or later with --disable-wasm-trap-handler.',
    )
  }
}

/** How much of the address limit, if there is one, a memory takes. Infinity if none can be had. */
export function addressesOfOneMemory(): number {
  try {
    lastingMemory()
    return addresses
  } catch {
    return Infinity
  }
}

export function workingMemory(): WasmMemory {
  if (working) return working
  if (addressLimit < Infinity) return useOneMemory()
  const fallback = lastingMemory()
  try {
    return (working = new WasmMemory())
  } catch {
    return (working = fallback)
  }
}

/** From now on this thread makes do with one memory. Throws if it cannot have that. */
export function useOneMemory(): WasmMemory {
  return (working = lastingMemory())
}

/** Lets a large working memory go. It is collected once nothing that lies in it is in use. */
export function trimWorkingMemory(keptBytes: number = KEPT_BYTES): void {
  if (working && working !== lasting && working.grownBytes > keptBytes) working = undefined
}
