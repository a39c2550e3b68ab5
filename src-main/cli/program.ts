import { Command } from 'commander'
import { description, version } from '../../package.json'
import { addReadFlags, addWriteFlags, type ReadFlags, type WriteFlags } from './flags.ts'
import { readInput } from './input.ts'
import { checkOutput, writeOutput } from './output.ts'

/** A wrong call throws a `CommanderError` once it has been explained. */
export function createProgram(): Command {
  const program = new Command('octopus')
    .description(`${description}.`)
    .version(version, '-v, --version')
    .showHelpAfterError('Add --help to see how to call it.')
    .exitOverride()

  addWriteFlags(addReadFlags(program.command('convert')))
    .description('write a file in another format')
    .argument('<in>', 'the file to read')
    .argument('<out>', 'the file to write, in the format of its extension; - is standard output')
    .action(convert)

  return program
}

async function convert(
  input: string,
  output: string,
  flags: ReadFlags & WriteFlags,
): Promise<void> {
  checkOutput(output, input, flags)
  const { table } = await readInput(input, flags)
  await writeOutput(table, output, flags)
}
