// An engine thread whose tasks misbehave on request.
import { threadId } from 'node:worker_threads'
import { serveTasks } from '../../src-engine/queries/thread/serve-tasks.ts'

serveTasks({
  threadId: () => threadId,
  /** Ends the thread while the shared count is above 0. */
  crash: (times) => (Atomics.sub(times, 0, 1) > 0 ? process.exit(1) : 'survived'),
  /** Runs until it is interrupted, but ends at once when it is started again. */
  spinOnce(starts, { cancel, onProgress }) {
    for (const again = Atomics.add(starts, 0, 1) > 0; !again; cancel.throwIfCancelled())
      onProgress(0.5)
    return 'finished'
  },
  warn(warnings, { cancel, onProgress }, onWarnings) {
    for (onWarnings(warnings); ; cancel.throwIfCancelled()) onProgress(0.5)
  },
  spin(obeysCancel, { cancel, onProgress }) {
    for (;;) {
      onProgress(0.5)
      if (obeysCancel) cancel.throwIfCancelled()
    }
  },
})
