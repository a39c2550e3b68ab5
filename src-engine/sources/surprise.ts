import { OctopusError } from '../runtime/errors.ts'
import type { Source, Work } from './source.ts'

/**
 * A source met a value that it had not reckoned with, such as an id too long to be a number. It has
 * changed its schema or its reach to suit, so the steps must be planned and run again.
 */
export function surprise(message: string): OctopusError {
  return Object.assign(new OctopusError('format', message), { isSurprise: true })
}

export function isSurprise(error: unknown): boolean {
  return error instanceof OctopusError && 'isSurprise' in error
}

/** Repeats work on the same sources after each surprise. No source is surprised twice by one thing. */
export async function untilSettled<Result>(work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await work()
    } catch (error) {
      if (!isSurprise(error)) throw error
    }
  }
}

/** Plans work on a source. If that does not fit its columns, later rows get the chance to change them. */
export async function confirmed<Result>(
  source: Source,
  { execution }: Work,
  plan: () => Promise<Result>,
): Promise<Result> {
  try {
    return await plan()
  } catch (error) {
    if (!(error instanceof OctopusError) || isSurprise(error)) throw error
    // Only in JSON, or in one of many files, does a name first appear late.
    const isSettled = source.detected?.type !== 'json' && !source.detected?.files
    const isMisspelt = /There is no column/.test(error.message) && isSettled
    const mayChange = ['column', 'formula', 'argument'].includes(error.code) && !isMisspelt
    if (mayChange) await source.confirm?.(execution)
    throw error
  }
}
