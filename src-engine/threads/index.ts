export { CancelFlag, CancelledError } from './cancel-flag.ts'
export type { JobHooks } from './job-hooks.ts'
export { defineKernel, type Kernel } from './kernel.ts'
export type { RunOptions } from './kernel-run.ts'
export { WorkerLostError } from './messages.ts'
export { serveKernels } from './serve-kernels.ts'
export type { MapOptions } from './tasks/map.ts'
export type { TaskContext } from './tasks/run-task.ts'
export type { SubmitOptions, TaskTiming } from './tasks/task-queue.ts'
export { ThreadPool, type PoolStats, type ThreadPoolOptions } from './thread-pool.ts'

export { Barrier } from './locks/barrier.ts'
export { Condition } from './locks/condition.ts'
export { Mutex } from './locks/mutex.ts'
export { Once } from './locks/once.ts'
export { Semaphore } from './locks/semaphore.ts'
export { SpinLock } from './locks/spin-lock.ts'
export type { WaitOptions } from './locks/wakeup.ts'

export { RingBuffer } from './rings/ring-buffer.ts'
export { SlotRing } from './rings/slot-ring.ts'

export { attachChannel, createChannel, type Channel, type ChannelStats } from './channel/channel.ts'
export {
  createChannelDiagnostics,
  type ChannelDiagnostics,
  type ChannelSample,
} from './channel/diagnostics.ts'
export type { ChannelOptions } from './channel/layout.ts'

export { Segment } from './segments/segment.ts'
export { share, type SharedBytes } from './segments/share.ts'

export { MapRef, NumberRef, Ref, StringRef, StructRef, VectorRef } from './store/refs.ts'
export { connectStore, type RemoteStore } from './store/remote-store.ts'
export { createStore, type SetOptions, type Store } from './store/store.ts'
export { serveStore, type LruOptions, type StoreServer } from './store/store-server.ts'
export { StructFactory } from './store/struct-factory.ts'
