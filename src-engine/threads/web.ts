// The part of the toolkit that needs nothing of Node. Bundled alone, it is what a page imports.
export { CancelFlag, CancelledError } from './cancel-flag.ts'

export { Barrier } from './locks/barrier.ts'
export { Condition } from './locks/condition.ts'
export { Mutex } from './locks/mutex.ts'
export { Once } from './locks/once.ts'
export { Semaphore } from './locks/semaphore.ts'
export { SpinLock } from './locks/spin-lock.ts'
export type { WaitOptions } from './locks/wakeup.ts'
export { isSupportedSharedArrayBuffer } from './locks/words.ts'

export { ObjectRing } from './rings/object-ring.ts'
export { createRingBuffer, RingBuffer } from './rings/ring-buffer.ts'
export { SlotRing } from './rings/slot-ring.ts'

export { attachChannel, createChannel, type Channel, type ChannelStats } from './channel/channel.ts'
export {
  createChannelDiagnostics,
  type ChannelDiagnostics,
  type ChannelSample,
} from './channel/diagnostics.ts'
export type { ChannelOptions } from './channel/layout.ts'
