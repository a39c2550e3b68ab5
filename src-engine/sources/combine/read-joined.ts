import { statSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { unpackLimit } from '../../io/limits.ts'
import type { Extent, ReadRequest, ReadResult, Source } from '../../io/read-options.ts'
import { readTable } from '../../io/read-table.ts'
import { gunzip } from '../../io/source/gunzip.ts'
import { OpenFiles } from '../../io/source/open-files.ts'
import { changedWhileRead, readBytes } from '../../io/source/read-range.ts'
import { unzip } from '../../io/source/zip.ts'
import { offsetsOf } from '../../kernels/select-rows.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during, intoMorsels, type Execution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'
import { readListed, sizeOf, storedSource, type ListedFile } from '../list/listed-file.ts'
import { countRowsKernel } from './count-rows.ts'
import type { Glance } from './glance.ts'
import { typesFor, VALUE_OVERRIDES, type Part } from './part.ts'
import { relocated, runAt } from './relocate.ts'

const LF = 0x0a
const SMALL_GZIP = { bytes: 2 ** 18, unpacked: 2 ** 24 }
const COUNT_BYTES = 2 * 2 ** 20
/** The first file is read whole up to this size, to see how it ends too. */
const PROBE = { bytes: 2 ** 20, rows: 200 }
/** Warnings that mean the same of the joined text as of its files. Any other is about a layout. */
const ABOUT_VALUES =
  /^(mixed-types|currency-words|type-mismatch|(decimal|day-order|century)-guessed|time-cut|large-numbers|long-decimals|zeros-lost|missing-guessed|(short|long)-rows|stray-quotes)$/
/** Overrides that do not depend on where a file begins or ends. */
const OF_ANY_PART = [...VALUE_OVERRIDES, 'type', 'delimiter', 'quote', 'encoding', 'header']

/**
 * Reads delimited files that start with the same header line as one text, without the later
 * headers. Undefined if that would not give each file's own rows.
 */
export async function readJoined(
  files: readonly ListedFile[],
  glances: readonly Glance[],
  request: ReadRequest,
): Promise<Part | undefined> {
  const { overrides, execution, chunkBytes } = request
  const copies = new OpenFiles(files[0].path, request)
  return unlessOfOneFile(async () => {
    const joined = await joinFiles(files, glances, request, copies)
    if (!joined) return undefined
    const result = await readTable(joined.source, {
      overrides: typesFor(overrides, joined.names),
      execution: during(execution, joined.progress, 1),
      chunkBytes,
    })
    if (!joined.isFaithful(result)) return undefined
    for (const file of files) checkUnchanged(file)
    const { table, detected } = result
    const { names } = table
    return {
      table,
      reports: joined.rowCounts.map((rowCount) => ({ rowCount, names, detected, warnings: [] })),
      warnings: result.warnings.map((warning) => relocated(warning, joined.placeOf)),
    }
  }).finally(() => copies.close())
}

/** Read on its own, a file says what is wrong with it, or finds its encoding. */
export async function unlessOfOneFile<Result>(
  read: () => Promise<Result | undefined>,
): Promise<Result | undefined> {
  try {
    return await read()
  } catch (error) {
    const isOfOneFile =
      error instanceof OctopusError
        ? error.code === 'format'
        : (error as Error).name === 'NotUtf8Error' || 'syscall' in (error as Error)
    if (isOfOneFile) return undefined
    throw error
  }
}

type Outcome = Omit<ReadResult, 'table'> & { readonly table: Omit<ReadResult['table'], 'vectors'> }

export interface Joined {
  readonly source: Source
  readonly names: readonly string[]
  readonly rowCounts: readonly number[]
  /** The share of a whole read that is done. */
  readonly progress: number
  placeOf(line: number): string
  /** Whether a reading of the text has each file's own rows. */
  isFaithful(outcome: Outcome): boolean
}

/** The files as one text, unless their beginnings or their ends rule that out. */
export async function joinFiles(
  files: readonly ListedFile[],
  glances: readonly Glance[],
  { overrides, execution }: ReadRequest,
  copies: OpenFiles,
): Promise<Joined | undefined> {
  const { header } = glances[0]
  const fits = (glance: Glance, index: number): boolean =>
    glance.header === header && !(glance.gzip && files[index].entry)
  if (header === undefined || !glances.every(fits)) return undefined
  const chosen = Object.entries(overrides).filter(([, value]) => value !== undefined)
  if (!chosen.every(([key]) => OF_ANY_PART.includes(key))) return undefined
  const silent = { ...execution, onProgress: undefined }
  const probe = await readListed(files[0], {
    overrides: { ...overrides, types: undefined },
    execution: silent,
    previewRows: sizeOf(files[0]) > PROBE.bytes ? PROBE.rows : undefined,
  })
  if (!isPlain(probe)) return undefined
  const packed = files.some(({ entry }, index) => entry || glances[index].gzip)
  const unpacking = packed ? 0.5 : 0
  const contents = await unpack(files, glances, copies, during(execution, 0, unpacking))
  const { source, starts } = join(contents, glances)

  const { delimiter = ',', quote = '"', escape = 'double' } = probe.detected
  const ranges = files.map((_, index) => [starts[index], starts[index + 1]] as const)
  const morsels = intoMorsels(ranges, ([start, end]) => end - start, COUNT_BYTES)
  const input = { source, dialect: { delimiter, quote, escape }, morsels }
  const counting = during(execution, unpacking, unpacking + 0.15)
  const counts = (await pool.runAsync(countRowsKernel, input, morsels.length, counting)).flat()
  if (!counts.every(({ whole }) => whole)) return undefined

  const { names } = probe.table
  const rowCounts = counts.map(({ rows }) => rows)
  const linesAbove = offsetsOf(counts.map(({ lines }) => lines))
  return {
    source,
    names,
    rowCounts,
    progress: unpacking + 0.15,
    placeOf(line) {
      const index = runAt(linesAbove, line - 2)
      return `line ${line - linesAbove[index]} of ${files[index].name}`
    },
    isFaithful(outcome) {
      const { table, detected } = outcome
      const sameRows = table.rowCount === offsetsOf(rowCounts).at(-1)
      const sameDialect = detected.delimiter === delimiter && detected.quote === quote
      const sameNames = names.every((name, index) => name === table.names[index])
      return isPlain(outcome) && sameNames && sameRows && sameDialect
    },
  }
}

function isPlain({ detected, warnings }: Outcome): boolean {
  const { type, header, skipRows, encoding } = detected
  const isOrdinary = type === 'csv' && header === true && skipRows === 0 && encoding === 'utf-8'
  return (
    isOrdinary &&
    !detected.split &&
    !detected.table &&
    warnings.every(({ code }) => ABOUT_VALUES.test(code))
  )
}

type Content = Omit<Extent, 'at'>

/** Where each file's text lies. Packed files are unpacked into one temporary file. */
async function unpack(
  files: readonly ListedFile[],
  glances: readonly Glance[],
  copies: OpenFiles,
  execution: Execution,
): Promise<Content[]> {
  const silent = { ...execution, onProgress: undefined }
  const limit = unpackLimit(files.reduce((bytes, file) => bytes + sizeOf(file), 0))
  const places = new Map<ListedFile, { start: number; end: number }>()
  async function* chunks(): AsyncGenerator<Buffer> {
    let end = 0
    for (const [index, file] of files.entries()) {
      if (!file.entry && !glances[index].gzip) continue
      execution.onProgress?.(index / files.length)
      const [stored, start] = [storedSource(file), end]
      for await (const chunk of file.entry
        ? unzip(stored, file.entry, silent)
        : gunzipped(stored, silent)) {
        if ((end += chunk.length) > limit) {
          const message = `With ${file.path}, the files unpack to more than the limit for compressed files of their size. If you trust them, unpack them yourself.`
          throw new OctopusError('limit', message, { file: file.path })
        }
        yield chunk
      }
      places.set(file, { start, end })
    }
  }
  const isPacked = files.some(({ entry }, index) => entry || glances[index].gzip)
  const copy = isPacked ? await copies.copyWhole(chunks()) : undefined
  return files.map((file) => {
    const place = places.get(file)
    if (place) return { name: file.path, file: copy!.descriptor, ...place }
    return { name: file.path, file: file.stored.file, start: 0, end: file.stored.size }
  })
}

/** A stream costs more than unpacking a small file does. It takes over at any trouble. */
function gunzipped(source: Source, execution: Execution): Iterable<Buffer> | AsyncIterable<Buffer> {
  if (source.end > SMALL_GZIP.bytes) return gunzip(source, execution)
  try {
    return [gunzipSync(readBytes(source, 0, source.end), { maxOutputLength: SMALL_GZIP.unpacked })]
  } catch {
    return gunzip(source, execution)
  }
}

/** One header and then every body. `starts` has where each body begins, and then the end. */
function join(
  contents: readonly Content[],
  glances: readonly Glance[],
): { source: Source; starts: number[] } {
  const [first] = contents
  const { markBytes, bodyStart } = glances[0]
  const extents = [
    { ...first, at: 0, start: first.start + markBytes, end: first.start + bodyStart },
  ]
  const starts = [bodyStart - markBytes]
  const source = { name: first.name, descriptor: -1, start: 0, partial: false }
  for (const [index, content] of contents.entries()) {
    const at = starts[index]
    const extent = { ...content, at, start: content.start + glances[index].bodyStart }
    const end = at + extent.end - extent.start
    if (end > at) extents.push(extent)
    const isOpen =
      end > at && readBytes({ ...source, end, extents: [extent] }, end - 1, 1)[0] !== LF
    starts.push(end + Number(isOpen))
  }
  return { source: { ...source, end: starts.at(-1)!, extents }, starts }
}

/** A file that only grew, like a log, is fine. */
export function checkUnchanged({ path, stored }: ListedFile): void {
  if (typeof stored.file !== 'string') return
  const { size, mtimeMs } = statSync(stored.file)
  if (size <= stored.size && mtimeMs !== stored.modified) throw changedWhileRead(path)
}
