import { parentPort, workerData } from 'node:worker_threads'
import { defaultExecution } from '../../runtime/execution.ts'
import { handOver, releaseMemory } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import { attachChannel } from '../../threads/channel/channel.ts'
import { toPortableError } from '../../threads/messages.ts'
import {
  NO_JOB,
  type EngineSetup,
  type JobReport,
  type Report,
  type Task,
  type TaskMessage,
  type TaskRequest,
} from './messages.ts'

const PROGRESS_MILLISECONDS = 100
/** How long the thread rests before it lets go of the buffers of past jobs. */
const IDLE_MILLISECONDS = 150

/** The body of the engine thread's script. */
export function serveTasks(tasks: Readonly<Record<string, Task>>): void {
  const { running, reports } = workerData as EngineSetup
  const channel = attachChannel(reports)
  const report = (message: Report): boolean => channel.trySendJSON(message)
  const idle = setTimeout(releaseMemory, IDLE_MILLISECONDS)

  function start({ id, task, input, cancel: flag }: TaskRequest): unknown {
    const cancel = CancelFlag.attach(flag)
    cancel.throwIfCancelled()
    let warnings: JobReport['warnings']
    const onProgress = throttled((share) => {
      if (report({ id, share, warnings })) warnings = undefined
    })
    const execution = { ...defaultExecution, cancel, onProgress }
    Atomics.store(running, 0, id)
    try {
      return tasks[task](input as never, execution, (soFar) => (warnings = soFar))
    } finally {
      Atomics.store(running, 0, NO_JOB)
    }
  }

  parentPort!.on('message', async (request: TaskRequest) => {
    const { id } = request
    try {
      const result = await start(request)
      post({ id, kind: 'result', result, buffers: handOver(result) })
    } catch (error) {
      post({ id, kind: 'error', error: toPortableError(error) })
    }
    report({ workers: pool.stats().threads })
    idle.refresh()
  })
}

function throttled(send: (share: number) => void): (share: number) => void {
  let reportedAt = performance.now()
  return (share) => {
    if (performance.now() - reportedAt < PROGRESS_MILLISECONDS) return
    reportedAt = performance.now()
    send(share)
  }
}

function post(message: TaskMessage): void {
  parentPort!.postMessage(message)
}
