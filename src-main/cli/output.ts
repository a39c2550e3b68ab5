import { fstatSync, statSync, type BigIntStats } from 'node:fs'
import { resolve } from 'node:path'
import type { Table } from '../../src-engine/columns/table.ts'
import { checkWriteOptions } from '../../src-engine/io/output/check-options.ts'
import { formatOfPath, OUTPUT_FORMATS } from '../../src-engine/io/write-options.ts'
import { writeTable, writeTableTo } from '../../src-engine/io/write-table.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { keepOutOf, pathsOf } from '../../src-engine/sources/file-source.ts'
import { STANDARD_INPUT, type Location } from '../../src-engine/sources/location.ts'
import { isMany } from '../../src-engine/sources/read-location.ts'
import { isAddress } from '../../src-engine/steps/recipe/recipe.ts'
import { executionOf, writeOptionsOf, type ReadFlags, type WriteFlags } from './flags.ts'
import { untilInterrupted } from './interrupt.ts'
import { counted, report, withProgress } from './terminal.ts'

const STANDARD_OUTPUT = '-'

/** Refuses a wrong call before the time is spent on reading. */
export async function checkOutput(path: string, input: string, flags: WriteFlags): Promise<void> {
  checkWriteOptions(writeOptionsOf(flags))
  await refuseToOverwrite(path, input)
  if (path !== STANDARD_OUTPUT && !(flags.format ?? formatOfPath(path))) {
    const endings = Object.values(OUTPUT_FORMATS).map(({ extensions }) => `.${extensions[0]}`)
    throw new OctopusError(
      'argument',
      `The name ${path} does not say which format to write. Give --format, or end it with ${endings.join(', ')}.`,
    )
  }
}

/** Compares the files themselves, so that no link or spelling gets past it. */
export async function refuseToOverwrite(path: string, location: Location): Promise<void> {
  // The writer resolves `absent/../input.csv` by its spelling, where the system would not.
  const targets =
    path === STANDARD_OUTPUT ? [fstatSync(1, { bigint: true })] : [path, resolve(path)].map(statOf)
  if (!targets.some((target) => target?.isFile())) return
  const isTarget = (status?: BigIntStats): boolean => targets.some((it) => isSameFile(status, it))
  // A shell has just made the file behind standard output, and an empty file is never read.
  if (path === STANDARD_OUTPUT && isMany(location) && targets[0]?.size === 0n) return
  if (isAddress(location)) return
  const input =
    location === STANDARD_INPUT
      ? isTarget(fstatSync(0, { bigint: true })) && 'the file on standard input'
      : (await pathsOf(location)).find((file) => isTarget(statOf(file)))
  if (input) {
    throw new OctopusError(
      'argument',
      `The output would overwrite ${input}, which is an input. Give it another name.`,
    )
  }
}

export async function writeOutput(
  table: Table,
  path: string,
  flags: ReadFlags & WriteFlags,
  inputs: readonly Location[],
): Promise<void> {
  const options = writeOptionsOf(flags)
  const toFile = path !== STANDARD_OUTPUT
  // A bar would be drawn among the rows, here or by whatever they are piped to.
  const showsBar = !flags.quiet && (toFile || fstatSync(1).isFile())
  const { rows, guardedCells } = await withProgress(
    showsBar ? 'Writing' : undefined,
    (onProgress, clear) => {
      const execution = { ...executionOf(flags), onProgress }
      if (!toFile) return writeTableTo(table, process.stdout, options, execution)
      return untilInterrupted((cancel) =>
        writeTable(table, path, options, { ...execution, cancel }).finally(clear),
      )
    },
  )
  if (toFile) await keepOutOf(inputs, path)
  if (flags.quiet) return
  if (guardedCells > 0) {
    report(
      `warning: Put an apostrophe before ${counted(guardedCells, 'cell')} that a spreadsheet could run ` +
        'as a formula. --no-escape-formulas turns this off.',
    )
  }
  if (toFile && process.stderr.isTTY) report(`Wrote ${counted(rows, 'row')} to ${path}.`)
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true })
  } catch {
    // The reader or the writer explains what is wrong with the path.
    return undefined
  }
}

function isSameFile(a: BigIntStats | undefined, b: BigIntStats | undefined): boolean {
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino
}
