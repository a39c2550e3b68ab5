import { OctopusError, type ErrorCode, type ErrorPlace } from '../runtime/errors.ts'

/** An error as plain data, for showing to the user. */
export interface Failure extends ErrorPlace {
  /**
   * `cancelled`: the user, or a newer request, stopped the work. `gone`: the tab or view was
   * closed or replaced meanwhile. Neither needs a message. `internal` is a fault in Octopus.
   */
  readonly code: ErrorCode | 'cancelled' | 'gone' | 'internal'
  readonly message: string
}

export class GoneError extends Error {
  override readonly name = 'GoneError'

  constructor(what: string) {
    super(`That ${what} is no longer open.`)
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof OctopusError) {
    const { code, message, file, line, span } = error
    return { code, message, file, line, span }
  }
  const { name, message } = error instanceof Error ? error : new Error(String(error))
  if (name === 'AbortError') return { code: 'cancelled', message }
  return { code: name === 'GoneError' ? 'gone' : 'internal', message }
}
