import { showToast } from '../design/toast.tsx'
import type {
  Bridge,
  Failure,
  Reply,
  RequestArguments,
  RequestName,
  RequestResult,
} from './protocol.ts'

declare global {
  interface Window {
    readonly octopus: Bridge<File>
  }
}

class RequestError extends Error {
  readonly failure: Failure

  constructor(failure: Failure) {
    super(failure.message)
    this.failure = failure
  }
}

interface RequestOptions {
  readonly signal?: AbortSignal
  /** Given a share from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join(
    '',
  )
}

export function unwrap<Result>(reply: Reply<Result>): Result {
  if (!reply.ok) throw new RequestError(reply.error)
  return reply.value
}

/** Asks the host. A rejection that nobody handles is shown as a toast. */
export async function request<Name extends RequestName>(
  name: Name,
  input: RequestArguments<Name>,
  { signal, onProgress }: RequestOptions = {},
): Promise<RequestResult<Name>> {
  const taskId = newId()
  const cancel = (): void => void window.octopus.request('cancel', { taskId })
  const stopListening =
    onProgress &&
    window.octopus.on('progress', (event) => event.taskId === taskId && onProgress(event.share))
  signal?.addEventListener('abort', cancel)
  try {
    return unwrap(await window.octopus.request(name, input, taskId))
  } finally {
    signal?.removeEventListener('abort', cancel)
    stopListening?.()
  }
}

/** What to tell the user about an error: nothing if the work was only cancelled or overtaken. */
export function failureOf(error: unknown): Failure | undefined {
  if (!(error instanceof RequestError)) {
    return { code: 'internal', message: error instanceof Error ? error.message : String(error) }
  }
  return ['cancelled', 'gone'].includes(error.failure.code) ? undefined : error.failure
}

export function reportFailure(error: unknown, event?: Event): void {
  const failure = failureOf(error)
  if (failure) showToast('error', failure.message)
  // Only a fault of our own belongs in the console too.
  if (failure?.code !== 'internal') event?.preventDefault()
}
