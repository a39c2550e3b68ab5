import { fstatSync, statSync, type BigIntStats } from 'node:fs'
import { resolve } from 'node:path'
import type { Writable } from 'node:stream'
import type { Table } from '../../src-engine/columns/table.ts'
import { checkWriteOptions } from '../../src-engine/io/output/check-options.ts'
import {
  formatOfPath,
  OUTPUT_FORMATS,
  type WriteResult,
} from '../../src-engine/io/write-options.ts'
import { writeTable, writeTableTo } from '../../src-engine/io/write-table.ts'
import { untraced } from '../../src-engine/kernels/lineage.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import type { Execution } from '../../src-engine/runtime/execution.ts'
import { keepOutOf, pathsOf } from '../../src-engine/sources/file-source.ts'
import { collect, isCarried } from '../../src-engine/sources/flow.ts'
import { STANDARD_INPUT, type Location } from '../../src-engine/sources/location.ts'
import { isMany } from '../../src-engine/sources/read-location.ts'
import type { Flow, Work } from '../../src-engine/sources/source.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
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

/** The result if it is held. One that its source can stream is written at once, while that is open. */
export async function heldOrStreamed(
  flow: Flow,
  path: string,
  flags: WriteFlags,
  work: Work,
): Promise<Table | WriteResult> {
  if (flow.source.table || !isCarried(flow)) return untraced(await collect(flow, work))
  const { writeFlow } = await import('../../src-engine/sources/write-flow.ts')
  const write = (target: string | Writable, changes: Partial<Execution>): Promise<WriteResult> =>
    writeFlow(flow, target, writeOptionsOf(flags), {
      ...work,
      execution: { ...work.execution, ...changes },
    })
  if (path === STANDARD_OUTPUT)
    return write(process.stdout, showsBar(path) ? {} : { onProgress: undefined })
  return work.execution.cancel
    ? write(path, {})
    : untilInterrupted((cancel) => write(path, { cancel }))
}

/** A bar would be drawn among the rows, here or by whatever they are piped to. */
function showsBar(path: string): boolean {
  return path !== STANDARD_OUTPUT || fstatSync(1).isFile()
}

function writeHeld(
  table: Table,
  path: string,
  flags: ReadFlags & WriteFlags,
): Promise<WriteResult> {
  const options = writeOptionsOf(flags)
  const label = !flags.quiet && showsBar(path) ? 'Writing' : undefined
  return withProgress(label, (onProgress, clear) => {
    const execution = { ...executionOf(flags), onProgress }
    if (path === STANDARD_OUTPUT) return writeTableTo(table, process.stdout, options, execution)
    return untilInterrupted((cancel) =>
      writeTable(table, path, options, { ...execution, cancel }).finally(clear),
    )
  })
}

/** Writes what `heldOrStreamed` has not, and reports on it. */
export async function writeOutput(
  result: Table | WriteResult,
  path: string,
  flags: ReadFlags & WriteFlags,
  inputs: readonly Location[],
): Promise<void> {
  const toFile = path !== STANDARD_OUTPUT
  const { rows, guardedCells } = 'vectors' in result ? await writeHeld(result, path, flags) : result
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
