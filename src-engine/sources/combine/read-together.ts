// Setting up a read costs more than a small file's rows do. So such files are copied into one, and
// read in one go. At anything unusual they are left to be read one by one, which explains it.
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import type { ReadRequest, Source } from '../../io/read-options.ts'
import { checkUtf8 } from '../../io/source/check-utf8.ts'
import { OpenFiles } from '../../io/source/open-files.ts'
import { offsetsOf } from '../../kernels/select-rows.ts'
import type { ListedFile } from '../list/listed-file.ts'
import { filledTypes, type FileReport, type Part } from './part.ts'
import { unlessOfOneFile } from './read-joined.ts'

const SMALL_BYTES = 2 ** 19
const UNPACKED_BYTES = 2 ** 22
const LEAST_FILES = 3
/** So many columns may be a misreading, which a file's own read points out. */
const MOST_COLUMNS = 199
const FORMATS = /\.(parquet|(?:json|jsonl|ndjson)(?=$|\.gz$))(\.gz)?$/i

/** Undefined unless the files are small, and all Parquet of one schema or all JSON records. */
export async function readTogether(
  files: readonly ListedFile[],
  request: ReadRequest,
): Promise<Part | undefined> {
  const { types: _, ...others } = request.overrides
  const formatOf = ({ name }: ListedFile): string | undefined =>
    FORMATS.exec(name)?.[0].toLowerCase()
  const format = formatOf(files[0])
  const isSmall = (file: ListedFile): boolean =>
    !file.entry && !file.settled && file.stored.size <= SMALL_BYTES && formatOf(file) === format
  const isPlain = Object.values(others).every((value) => value === undefined)
  if (files.length < LEAST_FILES || !format || !isPlain || !files.every(isSmall)) return undefined

  const copies = new OpenFiles(files[0].path, request)
  const isPacked = format.endsWith('.gz')
  const part = await unlessOfOneFile(async () => {
    const contents = contentsOf(files, isPacked)
    if (!contents) return undefined
    async function* whole(): AsyncGenerator<Buffer> {
      yield Buffer.concat(contents!)
    }
    const source = await copies.copyWhole(whole())
    const starts = offsetsOf(contents.map(({ length }) => length))
    const parts = files.map(({ path }, at) => ({
      ...source,
      name: path,
      start: starts[at],
      end: starts[at + 1],
    }))
    return (format.startsWith('.parquet') ? readParquet : readJson)(
      source,
      parts,
      contents,
      request,
    )
  }).finally(() => copies.close())
  if (!part || part.table.names.length > MOST_COLUMNS) return undefined
  const reports = part.reports.map((report): FileReport => ({
    ...report,
    types: request.overrides.types === 'text' ? undefined : report.types,
    detected: { ...report.detected, ...(isPacked && { compression: 'gzip' }) },
    warnings: report.warnings.filter(({ code }) => code !== 'unknown-column'),
  }))
  return { ...part, reports }
}

function contentsOf(files: readonly ListedFile[], isPacked: boolean): Buffer[] | undefined {
  try {
    return files.map(({ stored }) => {
      const bytes = readFileSync(stored.file)
      if (bytes.length !== stored.size) throw new Error('it has changed')
      return isPacked ? gunzipSync(bytes, { maxOutputLength: UNPACKED_BYTES }) : bytes
    })
  } catch {
    return undefined
  }
}

type ReadParts = (
  source: Source,
  parts: readonly Source[],
  contents: readonly Buffer[],
  request: ReadRequest,
) => Promise<Part | undefined>

const readJson: ReadParts = async (source, parts, contents, request) => {
  const { readRecordsTogether, recordsIn } = await import('../../io/json/read-together.ts')
  const files = parts.flatMap((part, at) => {
    checkUtf8(contents[at])
    const range = recordsIn(part.name, contents[at])
    return range
      ? {
          source: part,
          range: { ...range, start: part.start + range.start, end: part.start + range.end },
        }
      : []
  })
  const read = files.length === parts.length && (await readRecordsTogether(source, files, request))
  return read ? { table: read.table, reports: read.own } : undefined
}

const readParquet: ReadParts = async (source, parts, contents, request) => {
  if (contents.some((bytes) => bytes.toString('latin1', 0, 4) !== 'PAR1')) return undefined
  const { openParquetTogether } = await import('../../io/parquet/read-parquet.ts')
  const { readGroups } = await import('../../io/typed/read-groups.ts')
  const opened = await openParquetTogether(source, parts, request.overrides)
  if (!opened) return undefined
  const { table, warnings } = await readGroups(opened.file, request)
  if (warnings.length > 0) return undefined
  const { names } = table
  const alike = {
    names,
    types: filledTypes(table, request.execution),
    detected: { type: 'parquet' },
    warnings,
  } as const
  return { table, reports: opened.rowCounts.map((rowCount) => ({ ...alike, rowCount })) }
}
