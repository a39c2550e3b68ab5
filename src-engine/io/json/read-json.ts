import { valueReader } from '../../columns/read-value.ts'
import { selectColumns } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { sliceRows } from '../../kernels/take.ts'
import { during } from '../../runtime/execution.ts'
import type { Reader, ReadRequest, ReadResult, Source } from '../read-options.ts'
import { areMostlyGood } from './bad-lines.ts'
import { buildOutline } from './build-outline.ts'
import { explainFault } from './explain.ts'
import { caught, Fault } from './fault.ts'
import { findHeader } from './header.ts'
import { findLayout } from './layout.ts'
import { likelyRanges, rangesWithBadLines } from './line-ranges.ts'
import { countValues } from './range-job.ts'
import { assembleTable, readRows, type Rows } from './read-rows.ts'
import type { Layout } from './row-ranges.ts'
import { listWarnings } from './warnings.ts'

/** Each range has a cost for each key, so a large file has longer ones. */
const CHUNK_BYTES = { least: 1 << 20, most: 1 << 22 }
const CHUNKS = 128
/** A preview reads the first of these sizes that holds enough rows. */
const PREVIEW_BYTES = [1 << 18, 1 << 22, 1 << 26]

/** Reads JSON and JSON Lines. */
export const readJson: Reader = async (source, request) => {
  const { previewRows } = request
  try {
    if (previewRows === undefined) return await readAll(source, request)
    const result = await readBeginning(source, request, previewRows)
    const table = sliceRows(result.table, 0, Math.min(previewRows, result.table.rowCount))
    return { ...result, table }
  } catch (error) {
    throw explainFault(source, caught(error))
  }
}

async function readBeginning(
  source: Source,
  request: ReadRequest,
  rows: number,
): Promise<ReadResult> {
  for (const size of PREVIEW_BYTES) {
    const end = source.start + size
    if (end >= source.end) break
    try {
      const result = await readAll({ ...source, end, partial: true }, request)
      // Columns that are written one after another may go on beyond the part that was read.
      const mayGoOn =
        /columns|indexed/.test(result.detected.layout!) && size !== PREVIEW_BYTES.at(-1)
      if (result.table.rowCount >= rows && !mayGoOn) return result
    } catch (error) {
      if (caught(error).at < end) throw error
    }
  }
  return readAll(source, request)
}

async function readAll(source: Source, request: ReadRequest): Promise<ReadResult> {
  const { overrides, chunkBytes = chunkBytesOf(source) } = request
  try {
    const ranges = !overrides.rootPath && likelyRanges(source, chunkBytes)
    if (ranges) return (await readLayout(source, { name: 'lines', ranges }, request)).result
  } catch (error) {
    // The outline tells a wrong guess from a fault of the file.
    if (!(error instanceof Fault)) throw error
  }
  return readByOutline(source, chunkBytes, request)
}

async function readByOutline(
  source: Source,
  chunkBytes: number,
  request: ReadRequest,
): Promise<ReadResult> {
  const { overrides, execution } = request
  const outline = await buildOutline(source, chunkBytes, during(execution, 0, 0.1))
  try {
    const layout = await findLayout(outline, overrides, execution)
    // Such a file is sure to fail, and finding where is quicker without building columns.
    if (!outline.balanced && !source.partial) await countValues(source, layout.ranges, execution)
    return (await readLayout(source, layout, request)).result
  } catch (error) {
    const isCut = source.partial && caught(error).at >= source.end
    const ranges =
      error instanceof Fault &&
      !isCut &&
      overrides.rules !== 1 &&
      rangesWithBadLines(source, chunkBytes)
    if (!ranges) throw error
    const { result, rows } = await readLayout(source, { name: 'lines', ranges }, request)
    const counts = rows.reports.map(({ lines }) => lines!)
    if (!counts.some(({ bad }) => bad > 0) || !areMostlyGood(counts)) throw error
    return result
  }
}

function chunkBytesOf({ start, end }: Source): number {
  return Math.min(CHUNK_BYTES.most, Math.max(CHUNK_BYTES.least, Math.ceil((end - start) / CHUNKS)))
}

async function readLayout(
  source: Source,
  layout: Layout,
  request: ReadRequest,
): Promise<{ result: ReadResult; rows: Rows }> {
  const { overrides, execution } = request
  const { name, ranges, names, rootPath, rootPaths, index } = layout
  const first = !names && (name === 'arrays' || name === 'lines') ? ranges.at(0) : undefined
  const header =
    first && !first.hasBadLines ? findHeader(source, first, overrides.header) : undefined
  const rows = await readRows(
    source,
    layout,
    names ?? header ?? [],
    overrides,
    during(execution, 0.1, 0.93),
  )
  const lengthOf = (isIndex: boolean): number =>
    rows.reports.reduce(
      (sum, report, at) => sum + ((ranges[at].column === index) === isIndex ? report.rows : 0),
      0,
    )
  if (names && index !== undefined && lengthOf(true) !== lengthOf(false)) {
    const leftOut = { count: layout.leftOut!.count + 1, paths: [index, ...layout.leftOut!.paths] }
    const others = ranges.filter(({ column }) => column !== index)
    return readLayout(source, { ...layout, index: undefined, ranges: others, leftOut }, request)
  }
  const table = assembleTable(rows, layout, during(execution, 0.93, 1))
  const result: ReadResult = {
    table:
      index !== undefined && countsRows(table.vectors[0])
        ? selectColumns(table, table.names.slice(1))
        : table,
    detected: {
      type: 'json',
      layout: name,
      ...(rootPath !== undefined && { rootPath }),
      ...(rootPaths && {
        rootPaths: rootPaths.map(({ path, rows: count }) => ({
          path,
          rows: source.partial ? undefined : (count ?? table.rowCount),
        })),
      }),
      ...(header !== undefined && { header: header !== null }),
    },
    warnings: listWarnings(source, layout, rows, overrides),
  }
  return { result, rows }
}

function countsRows(vector: Vector): boolean {
  const read = valueReader(vector)
  for (let row = 0; row < vector.length; row++) if (read(row) !== row) return false
  return true
}
