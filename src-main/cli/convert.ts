import type { ReadFlags, WriteFlags } from './flags.ts'
import { readInput } from './input.ts'
import { checkOutput, writeOutput } from './output.ts'

export async function convert(
  input: string,
  output: string,
  flags: ReadFlags & WriteFlags,
): Promise<void> {
  await checkOutput(output, input, flags)
  const { table } = await readInput(input, flags)
  await writeOutput(table, output, flags, [input])
}
