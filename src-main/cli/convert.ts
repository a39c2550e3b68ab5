import { flowOf } from '../../src-engine/sources/flow.ts'
import type { ReadFlags, WriteFlags } from './flags.ts'
import { readInput } from './input.ts'
import { checkOutput, heldOrStreamed, writeOutput } from './output.ts'

export async function convert(
  input: string,
  output: string,
  flags: ReadFlags & WriteFlags,
): Promise<void> {
  await checkOutput(output, input, flags)
  const { result } = await readInput(input, flags, (source, work) =>
    heldOrStreamed(flowOf(source), output, flags, work),
  )
  await writeOutput(result, output, flags, [input])
}
