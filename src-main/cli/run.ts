import type { Location } from '../../src-engine/sources/location.ts'
import { withRecipe } from '../../src-engine/sources/run-recipe.ts'
import { readRecipe } from '../../src-engine/steps/recipe/recipe.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import { executionOf, overridesOf, type ReadFlags, type WriteFlags } from './flags.ts'
import { interruptibleIf } from './interrupt.ts'
import { checkOutput, heldOrStreamed, refuseToOverwrite, writeOutput } from './output.ts'
import { reportWarnings, withProgress } from './terminal.ts'

/** Replays a recipe, on `input` if given, and writes the result. */
export async function run(
  recipe: string,
  input: string | undefined,
  flags: ReadFlags & WriteFlags & { readonly output: string },
): Promise<void> {
  const { output, quiet } = flags
  await checkOutput(output, recipe, flags)
  const inputs: Location[] = []
  const { file, others } = await readRecipe(recipe)
  const isRemote = [input ?? file, ...others.map((other) => other.file)].some(isAddress)
  const result = await withProgress(quiet ? undefined : 'Running', (onProgress, clear) =>
    interruptibleIf(isRemote, (cancel) =>
      withRecipe(
        recipe,
        {
          input,
          overrides: overridesOf(flags),
          execution: { ...executionOf(flags), onProgress, cancel },
          onRead(location) {
            inputs.push(location)
            return refuseToOverwrite(output, location)
          },
          onWarning(warning, file) {
            clear()
            if (!quiet) reportWarnings([warning], file)
          },
        },
        ({ flow }, work) => heldOrStreamed(flow, output, flags, work),
      ).finally(clear),
    ),
  )
  await writeOutput(result, output, flags, inputs)
}
