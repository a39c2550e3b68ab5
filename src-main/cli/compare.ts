import { stat } from 'node:fs/promises'
import type { Table } from '../../src-engine/columns/table.ts'
import { guessedDayOrder, withDayOrderOf } from '../../src-engine/io/day-order.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { collect, flowOf } from '../../src-engine/sources/flow.ts'
import { STANDARD_INPUT } from '../../src-engine/sources/location.ts'
import { compareTables, type Comparison } from '../../src-engine/steps/parts/comparison.ts'
import { executionOf, overridesOf, type ReadFlags, type WriteFlags } from './flags.ts'
import { readQuietly, type Input } from './input.ts'
import { checkOutput, writeOutput } from './output.ts'
import { NOT_AS_EXPECTED } from './status.ts'
import { print, printable, report, reportWarnings, withProgress } from './terminal.ts'

interface CompareFlags extends ReadFlags, WriteFlags {
  /** Each is a name, or names with commas between them. */
  readonly key: readonly string[]
  readonly tolerance?: number
  readonly output?: string
}

/** Prints the counts, and writes the rows that differ if asked to. */
export async function compare(
  oldPath: string,
  newPath: string,
  flags: CompareFlags,
): Promise<void> {
  const { output, tolerance, quiet } = flags
  const inputs = [oldPath, newPath]
  if (inputs.every((path) => path === STANDARD_INPUT)) {
    throw new OctopusError('argument', 'Only one of the two tables can come from standard input.')
  }
  if (output !== undefined) for (const path of inputs) await checkOutput(output, path, flags)
  const [older, newer] = await readBoth(inputs, flags)
  const keys = flags.key.flatMap((text) =>
    older.names.includes(text) ? text : text.split(',').map((name) => name.trim()),
  )
  const { table, comparison } = await withProgress(quiet ? undefined : 'Comparing', (onProgress) =>
    compareTables(older, newer, { keys, tolerance }, { ...executionOf(flags), onProgress }),
  )
  const { onlyOlder, onlyNewer, otherUnits } = comparison
  if (table.rowCount + onlyOlder.length + onlyNewer.length > 0 || otherUnits)
    process.exitCode = NOT_AS_EXPECTED
  if (output !== undefined) await writeOutput(table, output, flags, inputs)
  if (output !== '-') await print(`${summaryOf(comparison)}\n`)
  else if (!quiet) report(summaryOf(comparison))
}

/** Dates that fit either order of day and month are read in that of the other file. */
async function readBoth([oldPath, newPath]: readonly string[], flags: ReadFlags): Promise<Table[]> {
  const read = (path: string, other?: Input<Table>): Promise<Input<Table>> =>
    readQuietly(
      path,
      flags,
      (source, work) => collect(flowOf(source), work),
      withDayOrderOf(other, overridesOf(flags)),
    )
  let older = await read(oldPath)
  const newer = await read(newPath, older)
  const order = withDayOrderOf(newer, {}).usualDayFirst
  const isInDoubt =
    guessedDayOrder(older) && order !== undefined && order !== older.detected?.dayFirst
  if (isInDoubt && (await stat(oldPath).catch(() => undefined))?.isFile())
    older = await read(oldPath, newer)
  if (!flags.quiet) {
    reportWarnings(older.warnings, oldPath)
    reportWarnings(newer.warnings, newPath)
  }
  return [older.result, newer.result]
}

function summaryOf(comparison: Comparison): string {
  const { added, removed, changed, unchanged, columns, warnings } = comparison
  const byColumn = columns
    .filter((column) => column.changed > 0)
    .map((column): [string, number] => [printable(column.name), column.changed])
  return [
    aligned(Object.entries({ added, removed, changed, unchanged })),
    byColumn.length > 0 ? `changes by column\n${aligned(byColumn)}` : '',
    warnings.map(printable).join('\n'),
  ]
    .filter((part) => part !== '')
    .join('\n\n')
}

function aligned(counts: readonly [label: string, count: number][]): string {
  const width = Math.max(...counts.map(([label]) => label.length))
  return counts.map(([label, count]) => `${label.padEnd(width)}  ${count}`).join('\n')
}
