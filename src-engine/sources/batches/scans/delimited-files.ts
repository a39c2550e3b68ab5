// Delimited files get the types that their values would have in one file, so they are scanned as one.
import { PassThrough } from 'node:stream'
import type { Table } from '../../../columns/table.ts'
import type { Detected, ReadRequest, Source, Warning } from '../../../io/read-options.ts'
import type { OpenFiles } from '../../../io/source/open-files.ts'
import { writeTableTo } from '../../../io/write-table.ts'
import { offsetsOf } from '../../../kernels/select-rows.ts'
import { countRows } from '../../combine/count-rows.ts'
import type { Glance } from '../../combine/glance.ts'
import { differInDelimiter, typesFor } from '../../combine/part.ts'
import { joinFiles, unlessOfOneFile } from '../../combine/read-joined.ts'
import { relocated, runAt } from '../../combine/relocate.ts'
import { anchored, textsFormat } from '../../combine/type-texts.ts'
import type { ListedFile } from '../../list/listed-file.ts'
import { untilSettled } from '../../surprise.ts'
import { BatchSource } from '../batch-source.ts'
import { EachScan } from './each-scan.ts'
import { scanFile } from './file-scan.ts'
import type { Scan } from './scan.ts'

/** A scan of many files' rows. */
export interface Combined {
  readonly scan: Scan
  /** The first row of each file, and then the end. Without it, batches say which file they are of. */
  readonly starts?: readonly number[]
  /** A column that is not part of the table. */
  readonly hidden?: string
  detected(): Detected
  warnings(): Warning[]
  /** False if it turns out not to give each file's own rows. */
  isSound?(): boolean
}

/** Undefined unless the files have one header, and nothing about their layout is odd. */
export function scanJoined(
  files: readonly ListedFile[],
  glances: readonly Glance[],
  request: ReadRequest,
  copies: OpenFiles,
): Promise<Combined | undefined> {
  return unlessOfOneFile(async () => {
    const joined = await joinFiles(files, glances, request, copies)
    if (!joined) return undefined
    const overrides = typesFor(request.overrides, joined.names)
    const scan = (await scanFile(joined.source, { ...request, overrides }, copies))!
    const starts = offsetsOf(joined.rowCounts)
    return {
      scan,
      starts,
      detected: () => scan.detected,
      warnings: () => scan.warnings.map((warning) => relocated(warning, joined.placeOf)),
      isSound() {
        const { detected, warnings, schema, rowCount = starts.at(-1)! } = scan
        const names = schema.map(({ name }) => name)
        return joined.isFaithful({ detected, warnings, table: { names, rowCount } })
      },
    }
  })
}

/** Types each file on its own. */
export function scanEach(
  files: readonly ListedFile[],
  request: ReadRequest,
  copies: OpenFiles,
): Combined {
  const scan = new EachScan(files, request, copies)
  return { scan, detected: () => scan.detected, warnings: () => scan.warnings }
}

/** Writes every cell as text into one temporary file, and scans that. */
export async function scanRewritten(
  files: readonly ListedFile[],
  request: ReadRequest,
  copies: OpenFiles,
): Promise<Combined> {
  const { execution, overrides } = request
  const each = new EachScan(
    files,
    { ...request, overrides: { ...overrides, types: 'text' } },
    copies,
  )
  const texts = new BatchSource(files[0].path, { scan: each, checkUnchanged() {}, close() {} })
  await texts.firstRows(1, execution)
  const [{ detected }] = each.reports
  const { dialect, options, overridesFor } = textsFormat(detected.delimiter)
  let none!: Table
  const source = await untilSettled(async (): Promise<Source> => {
    const stream = new PassThrough()
    async function write(): Promise<void> {
      let header = true
      for await (const batch of texts.stream([], { execution, canRestart: true })) {
        none = anchored(batch)
        await writeTableTo(
          none,
          stream,
          { ...options, header },
          { ...execution, onProgress: undefined },
        )
        header = false
      }
    }
    const copying = copies.copyWhole(stream).catch((error: Error) => {
      stream.destroy(error)
      throw error
    })
    const [copy, writing] = await Promise.allSettled([copying, write().finally(() => stream.end())])
    if (copy.status === 'rejected') throw copy.reason
    if (writing.status === 'rejected') throw writing.reason
    return copy.value
  })
  if (differInDelimiter(each.reports)) return scanEach(files, request, copies)
  const [hidden, ...names] = none.names
  const asked = { ...request, overrides: { ...overridesFor(overrides, names), table: 0 } }
  const scan = (await scanFile(source, asked, copies))!
  const starts = offsetsOf(each.reports.map(({ rowCount }) => rowCount))
  const placeOf = (line: number): string => {
    const row = countRows(source, dialect, [0, source.end], line - 1).rows - 1
    const index = runAt(starts, row)
    return `row ${row - starts[index] + 1} of ${files[index].name}`
  }
  const earlier = each.warnings
  const told = new Set(earlier.map(({ code }) => code))
  return {
    scan,
    starts,
    hidden,
    detected() {
      const { decimal, dayFirst } = scan.detected
      return { ...detected, decimal, ...(dayFirst !== undefined && { dayFirst }) }
    },
    warnings: () => [
      ...earlier,
      ...scan.warnings.filter(({ code }) => !told.has(code)).map((it) => relocated(it, placeOf)),
    ],
  }
}
