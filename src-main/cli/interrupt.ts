import { CancelFlag } from '../../src-engine/threads/cancel-flag.ts'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/**
 * Turns Ctrl+C and its like into a cancel, so that `work` can remove its temporary files, and then
 * ends the process by the same signal, as a shell expects. A second signal ends it at once.
 */
export async function untilInterrupted<T>(work: (cancel: CancelFlag) => Promise<T>): Promise<T> {
  const cancel = new CancelFlag()
  let received: NodeJS.Signals | undefined
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt)
  }
  const interrupt = (signal: NodeJS.Signals): void => {
    received = signal
    cancel.cancel()
    stopListening()
  }
  for (const signal of SIGNALS) process.on(signal, interrupt)
  try {
    return await work(cancel)
  } finally {
    stopListening()
    if (received) process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : received)
  }
}

/** Work on a server must be told to stop. Other work ends soonest with the process. */
export function interruptibleIf<T>(
  isRemote: boolean,
  work: (cancel?: CancelFlag) => Promise<T>,
): Promise<T> {
  return isRemote ? untilInterrupted(work) : work()
}
