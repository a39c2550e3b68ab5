import type { Table } from '../../src-engine/columns/table.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { collect, flowOf } from '../../src-engine/sources/flow.ts'
import { STANDARD_INPUT } from '../../src-engine/sources/location.ts'
import { compareTables, type Comparison } from '../../src-engine/steps/parts/comparison.ts'
import { executionOf, type ReadFlags, type WriteFlags } from './flags.ts'
import { readInput } from './input.ts'
import { checkOutput, writeOutput } from './output.ts'
import { NOT_AS_EXPECTED } from './status.ts'
import { print, printable, report, withProgress } from './terminal.ts'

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
  const read = async (path: string): Promise<Table> =>
    (await readInput(path, flags, (source, work) => collect(flowOf(source), work))).result
  const [older, newer] = [await read(oldPath), await read(newPath)]
  const keys = flags.key.flatMap((text) =>
    older.names.includes(text) ? text : text.split(',').map((name) => name.trim()),
  )
  const { table, comparison } = await withProgress(quiet ? undefined : 'Comparing', (onProgress) =>
    compareTables(older, newer, { keys, tolerance }, { ...executionOf(flags), onProgress }),
  )
  const { onlyOlder, onlyNewer } = comparison
  if (table.rowCount + onlyOlder.length + onlyNewer.length > 0) process.exitCode = NOT_AS_EXPECTED
  if (output !== undefined) await writeOutput(table, output, flags, inputs)
  if (output !== '-') await print(`${summaryOf(comparison)}\n`)
  else if (!quiet) report(summaryOf(comparison))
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
