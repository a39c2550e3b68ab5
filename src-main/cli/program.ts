import { existsSync } from 'node:fs'
import { Command } from 'commander'
import { description, version } from '../../package.json'
import { fileError } from '../../src-engine/io/source/file-error.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { addReadFlags, addWriteFlags, collect, distance, wholeNumber } from './flags.ts'

const INPUT = 'a file, a folder or a quoted pattern; - is standard input'

/**
 * A wrong call throws a `CommanderError` once it has been explained. Each command loads its code
 * when it runs, so that none waits for the others'.
 */
export function createProgram(): Command {
  const program = new Command('octopus')
    .description(`${description}.`)
    .usage('[file...]\n       octopus <command> [options]')
    .version(version, '-v, --version')
    .showHelpAfterError('Add --help to see how to call it.')
    .configureOutput({
      outputError: (text, write) =>
        write(
          text.includes('too many arguments')
            ? `${text}To read several files as one, put their pattern in quotes.\n`
            : text,
        ),
    })
    .enablePositionalOptions()
    .helpCommand(true)
    .exitOverride()

  program
    .argument('[file...]', 'files, recipes or Trino addresses to open in the app')
    .action(async (files: string[]) => {
      if (files.length > 0 && /^[a-z]+$/.test(files[0]) && !existsSync(files[0])) {
        const commands = program.commands.map((command) => command.name()).join(', ')
        throw new OctopusError(
          'argument',
          `There is no command or file "${files[0]}". The commands are: ${commands}.`,
        )
      }
      await (await launcherFor(files)).openApp(await withInput(files))
    })

  addReadFlags(program.command('info'))
    .description('print what was detected, and a profile of the columns')
    .argument('<file>', INPUT)
    .option('--json', 'print it as JSON')
    .action(async (file, flags) => (await import('./info.ts')).info(file, flags))

  addWriteFlags(addReadFlags(program.command('convert')))
    .description('write a file in another format')
    .argument('<in>', INPUT)
    .argument('<out>', 'the file to write, in the format of its extension; - is standard output')
    .action(async (input, output, flags) =>
      (await import('./convert.ts')).convert(input, output, flags),
    )

  const run = program
    .command('run')
    .description('replay the steps of a recipe')
    .argument('<recipe>', 'an .octopus file that the app saved')
    .argument('[in]', "what to read in place of the recipe's own file")
    .requiredOption('-o, --output <out>', 'the file to write; - is standard output')
  addWriteFlags(addReadFlags(run)).action(async (recipe, input, flags) =>
    (await import('./run.ts')).run(recipe, input, flags),
  )

  program
    .command('serve')
    .description('serve the app to a browser on this machine')
    .argument(
      '[file...]',
      'files or recipes to open, and the Trino servers or tables that it may reach',
    )
    .option('--port <port>', 'by default any that is free', wholeNumber(0, 65_535))
    .action(async (files, { port }) =>
      (await launcherFor(files)).serveUntilStopped(await withInput(files), { port }),
    )

  const compare = program
    .command('compare')
    .description('count the rows that were added, removed or changed')
    .argument('<old>', INPUT)
    .argument('<new>', 'the same, for the later version')
    .requiredOption('--key <names>', 'the columns that name one row, such as shop,day', collect)
    .option('--tolerance <number>', 'numbers that are no further apart are equal', distance)
    .option('-o, --output <out>', 'write the rows that differ; - is standard output')
  addWriteFlags(addReadFlags(compare)).action(async (older, newer, flags) =>
    (await import('./compare.ts')).compare(older, newer, flags),
  )

  return program
}

/** Puts a copy of standard input in place of `-`. */
async function withInput(files: readonly string[]): Promise<readonly string[]> {
  if (!files.includes('-')) return files
  const copy = await (await import('../host/piped-input.ts')).saveStandardInput()
  return [...new Set(files)].map((file) => (file === '-' ? copy : file))
}

/** A mistyped name is refused here, where it was typed, before any window opens. */
async function launcherFor(files: readonly string[]) {
  const { isPattern } = await import('../../src-engine/sources/list/walk.ts')
  const { isAddress } = await import('../../src-engine/steps/recipe/address.ts')
  const { parseAddress } = await import('../../src-engine/sources/trino/address.ts')
  for (const address of files.filter(isAddress)) parseAddress(address)
  const absent = files.find(
    (file) => file !== '-' && !isAddress(file) && !existsSync(file) && !isPattern(file),
  )
  if (absent !== undefined) throw fileError(absent, 'ENOENT')
  return import('../launch/launch.ts')
}
