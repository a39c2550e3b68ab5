import { sliceRows } from '../../kernels/take.ts'
import { during } from '../../runtime/execution.ts'
import type { Reader, ReadRequest, ReadResult, Source } from '../read-options.ts'
import { buildOutline } from './build-outline.ts'
import { explainFault } from './explain.ts'
import { caught } from './fault.ts'
import { findHeader } from './header.ts'
import { findLayout } from './layout.ts'
import { countValues } from './range-job.ts'
import { assembleTable, readRows } from './read-rows.ts'
import { listWarnings } from './warnings.ts'

const CHUNK_BYTES = 1 << 20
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
      const mayGoOn = result.detected.layout === 'columns' && size !== PREVIEW_BYTES.at(-1)
      if (result.table.rowCount >= rows && !mayGoOn) return result
    } catch (error) {
      if (caught(error).at < end) throw error
    }
  }
  return readAll(source, request)
}

async function readAll(source: Source, request: ReadRequest): Promise<ReadResult> {
  const { overrides, execution, chunkBytes = CHUNK_BYTES } = request
  const outline = await buildOutline(source, chunkBytes, during(execution, 0, 0.1))
  const layout = await findLayout(outline, execution)
  // Such a file is sure to be refused, and finding where is quicker without building columns.
  if (!outline.balanced && !source.partial) await countValues(source, layout.ranges, execution)

  const mayBeArrays = layout.name === 'arrays' || layout.name === 'lines'
  const first = mayBeArrays ? layout.ranges.at(0) : undefined
  const header = first && findHeader(source, first, overrides.header)
  const rows = await readRows(source, layout, header ?? [], overrides, during(execution, 0.1, 0.93))
  return {
    table: assembleTable(rows, layout, during(execution, 0.93, 1)),
    detected: {
      type: 'json',
      layout: layout.name,
      ...(layout.rootPath !== undefined && { rootPath: layout.rootPath }),
      ...(header !== undefined && { header: header !== null }),
    },
    warnings: listWarnings(source, layout, rows, overrides),
  }
}
