// The shared buffers and WebAssembly memories that this thread answers for. V8 counts neither.
import { createContext, Script } from 'node:vm'

interface Holding {
  readonly held: WeakRef<object>
  bytes: number
}

const holdings = new Set<Holding>()
const byObject = new WeakMap<object, Holding>()
let total = 0
let checkpoint: (() => void) | undefined

export function heldBytes(): number {
  return total
}

export function hold(object: object, bytes: number): void {
  let holding = byObject.get(object)
  if (!holding) {
    byObject.set(object, (holding = { held: new WeakRef(object), bytes: 0 }))
    holdings.add(holding)
  }
  holding.bytes += bytes
  total += bytes
}

/** Stops answering for the buffers in a message, and lists them for the thread that gets it. */
export function giveUpBuffersIn(message: unknown): SharedArrayBuffer[] {
  const buffers: SharedArrayBuffer[] = []
  const seen = new Set<object>()
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return
    if (ArrayBuffer.isView(value)) return visit(value.buffer)
    if (value instanceof SharedArrayBuffer) {
      const holding = byObject.get(value)
      if (holding && drop(holding)) buffers.push(value)
    } else if (!seen.has(value)) {
      seen.add(value)
      const isList = Array.isArray(value) || value instanceof Map || value instanceof Set
      for (const part of isList ? value.values() : Object.values(value)) visit(part)
    }
  }
  if (holdings.size > 0) visit(message)
  return buffers
}

/** Takes what has been collected off the count. */
export function dropCollected(): void {
  for (const holding of holdings) if (!holding.held.deref()) drop(holding)
  unpinWeakRefs()
}

/**
 * Making or reading a `WeakRef` pins its target until the next microtask checkpoint, which a
 * synchronous program never reaches. Any queue's checkpoint will do, so this runs an empty one.
 */
export function unpinWeakRefs(): void {
  if (!checkpoint) {
    const context = createContext({}, { microtaskMode: 'afterEvaluate' })
    const nothing = new Script('')
    checkpoint = () => nothing.runInContext(context)
  }
  checkpoint()
}

function drop(holding: Holding): boolean {
  if (!holdings.delete(holding)) return false
  total -= holding.bytes
  return true
}
