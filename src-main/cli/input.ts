import type { ReadResult } from '../../src-engine/io/read-options.ts'
import { readLocation } from '../../src-engine/sources/read-location.ts'
import { executionOf, overridesOf, type ReadFlags } from './flags.ts'
import { reportWarnings, withProgress } from './terminal.ts'

/** Reads a file as the flags say, and reports its warnings. */
export async function readInput(path: string, flags: ReadFlags): Promise<ReadResult> {
  const result = await withProgress(flags.quiet ? undefined : 'Reading', (onProgress) =>
    readLocation(path, {
      overrides: overridesOf(flags),
      execution: { ...executionOf(flags), onProgress },
    }),
  )
  if (!flags.quiet) reportWarnings(result.warnings)
  return result
}
