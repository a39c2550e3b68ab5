import { constants } from 'node:buffer'
import { basename } from 'node:path'
import { pipeline, type Writable } from 'node:stream'
import { createGzip } from 'node:zlib'
import type { Table } from '../columns/table.ts'
import { OctopusError } from '../runtime/errors.ts'
import { requireHeap } from '../runtime/heap-guard.ts'
import type { Execution } from '../runtime/execution.ts'
import { writeCsv } from './csv/write-csv.ts'
import { writeJson, writeJsonLines } from './json/write-json.ts'
import { writeAligned } from './markup/write-aligned.ts'
import { writeHtml } from './markup/write-html.ts'
import { writeMarkdown } from './markup/write-markdown.ts'
import { checkWriteOptions } from './output/check-options.ts'
import { drain } from './output/drain.ts'
import { replaceFile, writeChunks } from './output/replace-file.ts'
import { withTimesAsText } from './output/times.ts'
import {
  ownedChunks,
  type Portion,
  type Portions,
  type TextWriter,
  type Writer,
  type WriterOptions,
} from './output/writer.ts'
import { writeSql } from './sql/write-sql.ts'
import {
  formatOfPath,
  OUTPUT_FORMATS,
  type BinaryFormat,
  type OutputFormat,
  type TextFormat,
  type WriteOptions,
  type WriteResult,
} from './write-options.ts'

const TEXT_WRITERS: Readonly<Record<TextFormat, TextWriter>> = {
  csv: writeCsv,
  tsv: writeCsv,
  json: writeJson,
  jsonl: writeJsonLines,
  sql: writeSql,
  markdown: writeMarkdown,
  html: writeHtml,
  text: writeAligned,
}

/** Each loads its libraries when first used. */
const BINARY_WRITERS: Readonly<Record<BinaryFormat, () => Promise<Writer>>> = {
  xlsx: async () => (await import('./xlsx/write-xlsx.ts')).writeXlsx,
  parquet: async () => (await import('./parquet/write-parquet.ts')).writeParquet,
  arrow: async () => (await import('./arrow/write-arrow.ts')).writeArrow,
}

const DEFAULT_NAME = 'data'

type Tally = { -readonly [Key in keyof WriteResult]: WriteResult[Key] }

/** In place of a table: makes the bytes of rows that are not all at hand. It counts them itself. */
export type Encoder = (options: WriterOptions & { format: OutputFormat }, write: Writer) => Portions

/**
 * Writes a file, gzipped if its name ends in `.gz`. The file appears, or replaces an earlier one,
 * only when it is complete.
 */
export async function writeTable(
  table: Table | Encoder,
  path: string,
  options: WriteOptions,
  execution: Execution,
): Promise<WriteResult> {
  const tally = begin(table, options, options.format ?? requireFormat(path))
  const name = options.name ?? (basename(path).replace(/\.[^.]*?(\.gz)?$/i, '') || DEFAULT_NAME)
  await replaceFile(path, async (file) => {
    const portions = encode(table, { ...options, name }, tally, execution)
    const stored = /\.gz$/i.test(path) ? gzip(portions) : portions
    tally.bytes = await drain(stored, (chunks) => writeChunks(file, chunks))
    execution.cancel?.throwIfCancelled()
  })
  return tally
}

/** Writes the same bytes to a stream, at the stream's pace. It leaves the stream open. */
export async function writeTableTo(
  table: Table | Encoder,
  stream: Writable,
  options: WriteOptions,
  execution: Execution,
): Promise<WriteResult> {
  // A failure reaches us through the callback. Without a listener it would also end the process.
  stream.once('error', ignore)
  const write = (chunks: readonly Uint8Array[]): Promise<void> =>
    new Promise((resolve, reject) => {
      stream.write(Buffer.concat(chunks), (error) => (error ? reject(error) : resolve()))
    })
  const result = await writeTableWith(table, write, options, execution)
  stream.off('error', ignore)
  return result
}

/** The chunks are valid until `write` has settled. */
export async function writeTableWith(
  table: Table | Encoder,
  write: (chunks: readonly Uint8Array[]) => Promise<void>,
  options: WriteOptions,
  execution: Execution,
): Promise<WriteResult> {
  const tally = begin(table, options, options.format ?? 'csv')
  tally.bytes = await drain(encode(table, options, tally, execution), write)
  return tally
}

/** A text format as a string. HTML is the table alone, without a page around it. */
export function tableToText(
  table: Table,
  options: WriteOptions,
  execution: Execution,
): WriteResult & { readonly text: string } {
  const tally = begin(table, options, options.format ?? 'csv')
  const { format } = tally
  if (!isTextFormat(format)) {
    const message = `${OUTPUT_FORMATS[format].label} is not text. Write it to a file.`
    throw new OctopusError('argument', message)
  }
  const settled = { ...options, format, name: options.name ?? DEFAULT_NAME, standalone: false }
  let text = ''
  for (const portion of TEXT_WRITERS[format](
    withTimesAsText(table, settled, execution),
    settled,
    execution,
  )) {
    const bytes = Buffer.concat(portion.chunks)
    portion.release?.()
    tally.bytes += bytes.length
    tally.guardedCells += portion.guardedCells ?? 0
    if (tally.bytes > constants.MAX_STRING_LENGTH) {
      throw new OctopusError('limit', 'The text is too long for one string. Write it to a file.')
    }
    // The caller's first use of the text copies its pieces into one.
    requireHeap(text.length + 3 * bytes.length)
    text += bytes.toString()
  }
  return { ...tally, text }
}

function begin(table: Table | Encoder, options: WriteOptions, format: OutputFormat): Tally {
  checkWriteOptions(options)
  if (typeof table === 'function') return { format, rows: 0, bytes: 0, guardedCells: 0 }
  if (table.names.length === 0 && (format === 'sql' || format === 'parquet')) {
    const message = `${OUTPUT_FORMATS[format].label} cannot hold a table without columns.`
    throw new OctopusError('column', message)
  }
  return { format, rows: table.rowCount, bytes: 0, guardedCells: 0 }
}

function requireFormat(path: string): OutputFormat {
  const format = formatOfPath(path)
  if (format) return format
  const endings = Object.values(OUTPUT_FORMATS).map(({ extensions }) => `.${extensions[0]}`)
  throw new OctopusError(
    'argument',
    `Cannot tell which format to write from the name ${path}. End it with ${endings.join(', ')}.`,
    { file: path },
  )
}

function isTextFormat(format: OutputFormat): format is TextFormat {
  return format in TEXT_WRITERS
}

async function* encode(
  table: Table | Encoder,
  options: WriteOptions,
  tally: Tally,
  execution: Execution,
): AsyncGenerator<Portion> {
  const { format } = tally
  const writer = isTextFormat(format) ? TEXT_WRITERS[format] : await BINARY_WRITERS[format]()
  const write: Writer = (rows, given, running) =>
    writer(withTimesAsText(rows, { ...given, format }, running), given, running)
  const settled = { ...options, format, name: options.name ?? DEFAULT_NAME, standalone: true }
  const portions =
    typeof table === 'function' ? table(settled, write) : write(table, settled, execution)
  for await (const portion of portions) {
    execution.cancel?.throwIfCancelled()
    tally.guardedCells += portion.guardedCells ?? 0
    yield portion
  }
}

async function* gzip(portions: Portions): AsyncGenerator<Portion> {
  // The pipeline's failure also ends the loop, by destroying the stream that it reads.
  const zipped = pipeline(ownedChunks(portions), createGzip({ chunkSize: 1 << 20 }), ignore)
  for await (const chunk of zipped) yield { chunks: [chunk] }
}

function ignore(): void {}
