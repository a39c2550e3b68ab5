import { OctopusError, type ErrorCode, type ErrorPlace } from '../runtime/errors.ts'

/** An error as plain data, for showing to the user. */
export interface Failure extends ErrorPlace {
  /**
   * `cancelled`: the user, or a newer request, stopped the work. `gone`: the tab or view was
   * closed or replaced meanwhile. Neither needs a message. `internal` is a fault in Octopus.
   */
  readonly code: ErrorCode | 'cancelled' | 'gone' | 'internal'
  readonly message: string
  /** What would help: the user's leave to reach a server, its password or token, or more memory. */
  readonly needs?: 'consent' | 'secret' | 'memory'
}

export function needing(needs: NonNullable<Failure['needs']>, message: string): OctopusError {
  return Object.assign(new OctopusError('file', message), { needs })
}

export class GoneError extends Error {
  override readonly name = 'GoneError'

  constructor(what: string) {
    super(`That ${what} is no longer open.`)
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof OctopusError) {
    const { code, message, file, line, span, missing } = error
    const { needs } = error as Pick<Failure, 'needs'>
    return {
      code,
      message,
      file,
      line,
      span,
      ...(missing !== undefined && { missing }),
      ...(needs && { needs }),
    }
  }
  const { name, message } = error instanceof Error ? error : new Error(String(error))
  if (name === 'AbortError') return { code: 'cancelled', message }
  return { code: name === 'GoneError' ? 'gone' : 'internal', message }
}
