import { parquetMetadataAsync, parquetSchema } from 'hyparquet'
import type { ColumnChunk, DecodedArray, RowGroup, SchemaTree } from 'hyparquet'
import { assembleLists, assembleNested } from 'hyparquet/src/assemble.js'
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js'
import { requireMemory } from '../../runtime/memory.ts'
import type { Reader, Source } from '../read-options.ts'
import type { RawValues } from '../typed/column-builder.ts'
import { reportingDamage } from '../typed/damage.ts'
import { readPart } from '../typed/read-part.ts'
import { readTyped, type RowRun } from '../typed/read-typed.ts'
import { requireHeap } from '../typed/require-heap.ts'
import { pagesOf } from './pages.ts'
import { columnSchema, type ColumnSchema } from './parquet-schema.ts'
import { storedZones } from './stored-zones.ts'

export const readParquet: Reader = (source, request) =>
  reportingDamage(source, 'Parquet', async () => {
    const byteLength = source.end - source.start
    const metadata = await parquetMetadataAsync({
      byteLength,
      slice: (start, end = byteLength) => readPart(source, start, end - start).buffer,
    })
    const trees = parquetSchema(metadata).children
    const schemas = trees.map(columnSchema)
    const zones = storedZones(metadata.key_value_metadata)
    const columns = trees.map(({ element: { name } }, i) => {
      const { shape } = schemas[i]
      const zone = shape.kind === 'scalar' && shape.zone && zones.get(name)
      return { name, shape: zone ? { ...shape, zone } : shape }
    })
    const runs = (wanted: number): Iterable<RowRun> =>
      rowRuns(source, metadata.row_groups, schemas, wanted)
    return { ...(await readTyped({ columns, runs }, request)), detected: { type: 'parquet' } }
  })

function* rowRuns(
  source: Source,
  groups: readonly RowGroup[],
  schemas: readonly ColumnSchema[],
  wanted: number,
): Generator<RowRun> {
  const total = groups.reduce((sum, group) => sum + Number(group.num_rows), 0)
  if (!groups.every((group) => group.num_rows >= 0)) throw new Error('a row group has no size')
  // Every value takes a byte at least, so a table that cannot fit is refused before it is read.
  requireMemory(Math.min(total, wanted) * schemas.length)
  const firstChunks = [0]
  for (const { leaves } of schemas) firstChunks.push(firstChunks.at(-1)! + leaves.length)
  let done = 0
  for (const group of groups) {
    const rowCount = Number(group.num_rows)
    const column = (index: number): Iterable<RawValues> => {
      const chunks = group.columns.slice(firstChunks[index], firstChunks[index + 1])
      const { leaves } = schemas[index]
      const [[, top]] = leaves
      return top.children.length === 0 && top.element.repetition_type !== 'REPEATED'
        ? pagesOf(source, chunks[0].meta_data!, leaves[0])
        : [nestedValues(source, chunks, leaves, wanted)]
    }
    if (rowCount > 0) yield { rowCount, share: (done += rowCount) / total, column }
  }
}

/** One value for each row, put together from the leaves of a list, map or struct. */
function nestedValues(
  source: Source,
  chunks: readonly ColumnChunk[],
  leaves: readonly SchemaTree[][],
  wanted: number,
): RawValues {
  const byPath = new Map<string, DecodedArray>()
  for (const [index, path] of leaves.entries()) {
    const rows: unknown[] = []
    for (const page of pagesOf(source, chunks[index].meta_data!, path)) {
      requireHeap((rows.length + page.count) * path.length)
      const values = Array.from(
        page.codes.filter((code) => code >= 0),
        (code) => page.values[code],
      )
      const [definitions, repetitions] = [
        Array.from(page.definitions),
        Array.from(page.repetitions),
      ]
      if (definitions.length === 0) for (const value of values) rows.push(value)
      else assembleLists(rows, definitions, repetitions, values, path)
      if (rows.length > wanted) break
    }
    byPath.set(path.at(-1)!.path.join('.'), rows.slice(0, wanted))
  }
  const [[, top]] = leaves
  assembleNested(byPath, top, DEFAULT_PARSERS)
  return { values: byPath.get(top.element.name)! }
}
