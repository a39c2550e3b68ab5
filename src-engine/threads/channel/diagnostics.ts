import type { Channel, ChannelStats } from './channel.ts'

export interface ChannelSample extends ChannelStats {
  /** As from `Date.now`. */
  readonly time: number
  /** Messages received in a second, since the sample before. */
  readonly throughput: number
}

export interface ChannelDiagnostics {
  /** Returns the function that stops listening. */
  onUpdate(listener: (sample: ChannelSample) => void): () => void
  /** Sampling does not keep the thread alive. */
  start(): void
  stop(): void
  /** The latest samples, oldest first. */
  getHistory(): ChannelSample[]
}

const HISTORY_SAMPLES = 100

/** Samples a channel's statistics at intervals. */
export function createChannelDiagnostics(
  channel: Channel,
  intervalMs: number = 100,
): ChannelDiagnostics {
  const listeners = new Set<(sample: ChannelSample) => void>()
  let history: ChannelSample[] = []
  let timer: NodeJS.Timeout | undefined

  function start(): void {
    let before = { received: channel.stats().received, at: performance.now() }
    timer ??= setInterval(() => {
      const stats = channel.stats()
      const at = performance.now()
      const throughput = (1000 * Math.max(0, stats.received - before.received)) / (at - before.at)
      before = { received: stats.received, at }
      const sample = { ...stats, time: Date.now(), throughput }
      history = [...history, sample].slice(-HISTORY_SAMPLES)
      for (const listener of listeners) listener(sample)
    }, intervalMs)
    // In a browser it is a number.
    timer.unref?.()
  }

  return {
    onUpdate(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    start,
    stop() {
      clearInterval(timer)
      timer = undefined
    },
    getHistory: () => [...history],
  }
}
