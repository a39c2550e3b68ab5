export interface History<T> {
  readonly past: readonly T[]
  readonly present: T
  /** The next to be redone comes first. */
  readonly future: readonly T[]
}

const MOST_REMEMBERED = 500

export function startHistory<T>(present: T): History<T> {
  return { past: [], present, future: [] }
}

export function record<T>(history: History<T>, present: T): History<T> {
  return { past: [...history.past, history.present].slice(-MOST_REMEMBERED), present, future: [] }
}

export function stepBack<T>(history: History<T>): History<T> {
  const { past, present, future } = history
  if (past.length === 0) return history
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] }
}

export function stepForward<T>(history: History<T>): History<T> {
  const { past, present, future } = history
  if (future.length === 0) return history
  return { past: [...past, present], present: future[0], future: future.slice(1) }
}
