import { openSource } from '../../src-engine/sources/open-source.ts'
import type { Source, Work } from '../../src-engine/sources/source.ts'
import { untilSettled } from '../../src-engine/sources/surprise.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import { executionOf, overridesOf, type ReadFlags } from './flags.ts'
import { interruptibleIf } from './interrupt.ts'
import { reportWarnings, withProgress } from './terminal.ts'

type Reader<Result> = (source: Source, work: Work) => Promise<Result>
export type Input<Result> = Pick<Source, 'detected' | 'warnings'> & { readonly result: Result }

/** Reads a source as the flags say, and reports its warnings. `read` may take less than all of it. */
export async function readInput<Result>(
  path: string,
  flags: ReadFlags,
  read: Reader<Result>,
): Promise<Input<Result>> {
  const input = await readQuietly(path, flags, read)
  if (!flags.quiet) reportWarnings(input.warnings)
  return input
}

/** The same, leaving the warnings to the caller. */
export function readQuietly<Result>(
  path: string,
  flags: ReadFlags,
  read: Reader<Result>,
  overrides = overridesOf(flags),
): Promise<Input<Result>> {
  return withProgress(flags.quiet ? undefined : 'Reading', (onProgress, clear) =>
    interruptibleIf(isAddress(path), async (cancel) => {
      const execution = { ...executionOf(flags), onProgress, cancel }
      const source = await openSource(path, { overrides, execution })
      try {
        const result = await untilSettled(() => read(source, { execution }))
        return { result, detected: source.detected, warnings: source.warnings }
      } finally {
        source.close?.()
        clear()
      }
    }),
  )
}
