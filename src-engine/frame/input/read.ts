import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { ReadOverrides, ReadResult } from '../../io/read-options.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defaultExecution, type Execution } from '../../runtime/execution.ts'
import { MAX_THREADS } from '../../runtime/pool.ts'
import { nameOfLocation, STANDARD_INPUT } from '../../sources/location.ts'
import { readPart } from '../../sources/read-part.ts'
import {
  requireChoice,
  requireRecord,
  requireText,
  requireWhole,
  wrongArgument,
} from '../arguments/checks.ts'
import { atChosenPrecision } from '../values/convert.ts'
import { checkOverrides } from '../arguments/overrides.ts'
import { watched, type Watch } from '../arguments/watch.ts'

export interface ReadOptions extends ReadOverrides, Watch {
  /** Only these columns, in this order. */
  readonly columns?: readonly string[]
  /** Only the rows in which this formula is true. It may use any column. */
  readonly where?: string
  /** Threads for the read and for later work on the frame, the calling one included. */
  readonly workers?: number
  /** A file with more rows than this is an error. By default there is no cap. */
  readonly indexerCapacity?: number
  /** Has no effect: each text column is stored in the form that suits it. */
  readonly useOffsets?: boolean
}

/** A file, a zip, a folder, a pattern, a list of these, `-` for standard input, or a Trino address. */
export type ReadSource = string | URL | readonly (string | URL)[]

export async function readFile(
  source: ReadSource,
  options: ReadOptions = {},
): Promise<Omit<ReadResult, 'detected'> & Partial<ReadResult> & { readonly execution: Execution }> {
  const location = Array.isArray(source) ? source.map(pathOf) : pathOf(source)
  const {
    columns,
    where,
    workers,
    indexerCapacity = Infinity,
    useOffsets = true,
    signal,
    onProgress,
    ...rest
  } = requireRecord('The options', options)
  const threads = requireWhole('The option workers', workers ?? defaultExecution.threads, 1)
  requireWhole('The option indexerCapacity', indexerCapacity, 0)
  requireChoice('The option useOffsets', useOffsets, [true, false])
  const part = { columns: checkedColumns(columns), where }
  if (where !== undefined) requireText('The option where', where)
  const { overrides, warnings } = checkOverrides(rest)
  const execution = { ...defaultExecution, threads: Math.min(threads, MAX_THREADS) }

  const result = await watched({ signal, onProgress }, execution, (running) =>
    readPart(location, part, { overrides, execution: running }),
  )
  if (result.table.rowCount > indexerCapacity) {
    const path = nameOfLocation(location)
    throw new OctopusError(
      'limit',
      `${path} has ${result.table.rowCount} rows, more than the indexerCapacity of ` +
        `${indexerCapacity}. Raise that option, or leave it out.`,
      { file: path },
    )
  }
  const table = atChosenPrecision(result.table, execution)
  return { ...result, table, warnings: [...warnings, ...result.warnings], execution }
}

function pathOf(file: unknown): string {
  if (file instanceof URL && /^trinos?:$/.test(file.protocol)) return file.href
  const path = file instanceof URL ? fileURLToPath(file) : requireText('The path', file)
  return path === STANDARD_INPUT && existsSync(path) ? `./${path}` : path
}

function checkedColumns(columns: ReadOptions['columns']): string[] | undefined {
  if (columns === undefined) return undefined
  if (!Array.isArray(columns) || columns.length === 0) {
    throw wrongArgument('The option columns', 'a list of at least one name', columns)
  }
  return [...new Set(columns.map((name) => requireText('A name in the option columns', name)))]
}
