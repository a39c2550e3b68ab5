import { receiveMessageOnPort, workerData } from 'node:worker_threads'
import { collectGarbage } from './collect-garbage.ts'
import { Job } from './job.ts'
import type { JobHooks } from './job-hooks.ts'
import type { Kernel } from './kernel.ts'
import {
  toPortableError,
  type JobReply,
  type JobRequest,
  type Order,
  type ThreadSetup,
} from './messages.ts'
import { runTask, type TaskRequest } from './tasks/run-task.ts'

/** How long a worker rests before it lets go of the buffers of past jobs. */
const IDLE_MILLISECONDS = 50
/** How long a worker waits for its next task outside the event loop, which is slower to wake. */
const LINGER_MILLISECONDS = 1
/** Tasks taken that way before the worker's event loop gets a turn. */
const LONGEST_STREAK = 32

/** The body of a worker script: answers the pool's requests to run a function or one of `kernels`. */
export function serveKernels(
  kernels: readonly Kernel<never, unknown>[],
  hooks: JobHooks = {},
): void {
  const setup = workerData as ThreadSetup
  const { port, tasks } = setup
  Atomics.store(setup.started, 0, 1)
  const byName = new Map(kernels.map((kernel) => [kernel.name, kernel]))
  let openJobs = 0
  let hasGarbage = true
  const collect = (): void => {
    if (hasGarbage) (hooks.collect ?? collectGarbage)()
    hasGarbage = openJobs > 0
  }
  let loading: Promise<void> | undefined
  const loadMore = (): Promise<void> | undefined =>
    (loading ??= hooks.moreKernels?.().then((more) => {
      for (const kernel of more) byName.set(kernel.name, kernel)
    }))
  const idle = setTimeout(() => {
    collect()
    if (openJobs === 0) void loadMore()
  }, IDLE_MILLISECONDS).unref()

  tasks.on('message', async (first: TaskRequest) => {
    for (let request: TaskRequest | undefined = first, streak = 1; request; streak++) {
      await runTask(request, (reply, transfer) => tasks.postMessage(reply, transfer))
      request = streak < LONGEST_STREAK ? linger(setup) : undefined
    }
    hasGarbage = true
    idle.refresh()
  })

  port.on('message', async (request: JobRequest | Order) => {
    if (request === 'collect') return collect()
    if (request === 'retire') return process.exit()
    hasGarbage = true
    idle.refresh()
    // The caller does not wait for a worker that has yet to take its seat.
    if (!byName.has(request.kernel)) await loadMore()
    const job = new Job(request.ticket)
    if (!job.takeSeat(request.seat)) return
    const { id } = request
    openJobs++
    try {
      const results = await work(job, request, byName, hooks)
      const note = hooks.noteOn?.(results)
      port.postMessage({ id, results, note, worn: hooks.isWorn?.() } satisfies JobReply)
    } catch (error) {
      job.stop()
      port.postMessage({
        id,
        results: [],
        error: toPortableError(error),
        worn: hooks.isWorn?.(),
      } satisfies JobReply)
    }
    job.leaveSeat(request.seat)
    if (--openJobs === 0) hooks.afterJob?.()
    idle.refresh()
  })
}

function linger({ tasks, posted }: ThreadSetup): TaskRequest | undefined {
  const seen = Atomics.load(posted, 0)
  const next = receiveMessageOnPort(tasks)
  if (next || Atomics.wait(posted, 0, seen, LINGER_MILLISECONDS) === 'timed-out')
    return next?.message
  return receiveMessageOnPort(tasks)?.message
}

async function work(
  job: Job,
  request: JobRequest,
  kernels: ReadonlyMap<string, Kernel<never, unknown>>,
  hooks: JobHooks,
): Promise<JobReply['results']> {
  const kernel = kernels.get(request.kernel)
  if (!kernel) throw new Error(`The worker script does not serve the kernel "${request.kernel}".`)
  const results: JobReply['results'] = []
  let run: ((morsel: number) => unknown) | undefined
  for (let morsel = job.claim(); morsel >= 0; morsel = job.claim()) {
    run ??= kernel.open(request.input as never)
    let result = run(morsel)
    if (result instanceof Promise) result = await result
    if (result !== undefined) results.push([morsel, result])
    job.finishMorsel()
    hooks.onPause?.()
  }
  return results
}
