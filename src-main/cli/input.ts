import { openSource } from '../../src-engine/sources/open-source.ts'
import type { Source, Work } from '../../src-engine/sources/source.ts'
import { untilSettled } from '../../src-engine/sources/surprise.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import { executionOf, overridesOf, type ReadFlags } from './flags.ts'
import { interruptibleIf } from './interrupt.ts'
import { reportWarnings, withProgress } from './terminal.ts'

/** Reads a source as the flags say, and reports its warnings. `read` may take less than all of it. */
export async function readInput<Result>(
  path: string,
  flags: ReadFlags,
  read: (source: Source, work: Work) => Promise<Result>,
): Promise<Pick<Source, 'detected' | 'warnings'> & { readonly result: Result }> {
  const input = await withProgress(flags.quiet ? undefined : 'Reading', (onProgress, clear) =>
    interruptibleIf(isAddress(path), async (cancel) => {
      const execution = { ...executionOf(flags), onProgress, cancel }
      const source = await openSource(path, { overrides: overridesOf(flags), execution })
      try {
        const result = await untilSettled(() => read(source, { execution }))
        return { result, detected: source.detected, warnings: source.warnings }
      } finally {
        source.close?.()
        clear()
      }
    }),
  )
  if (!flags.quiet) reportWarnings(input.warnings)
  return input
}
