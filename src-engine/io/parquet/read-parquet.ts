import type { ColumnMetaData, FileMetaData, RowGroup } from 'hyparquet'
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js'
import { OctopusError } from '../../runtime/errors.ts'
import { leavesOfFields } from '../arrow/arrow-types.ts'
import type { Reader, ReadOverrides, Source } from '../read-options.ts'
import { reportingDamage } from '../typed/damage.ts'
import type { GroupedFile, StoredColumn } from '../typed/grouped-file.ts'
import { rangeIndexes } from '../typed/pandas.ts'
import { readGroups } from '../typed/read-groups.ts'
import { checkPart, readPart } from '../typed/read-part.ts'
import type { TableColumn } from '../typed/read-typed.ts'
import { decodeParquetKernel, openColumn, type Chunks } from './decode-column.ts'
import { hasLibraryLeaves, LIBRARY_PARTS } from './library-values.ts'
import type { Chunk } from './pages.ts'
import { leavesUnder, nodesOf, shapeOf, type Node } from './parquet-schema.ts'
import { RAW_BOUNDS, statisticsOf } from './statistics.ts'
import { arrowFieldsIn } from './stored-schema.ts'
import { ThriftReader } from './thrift.ts'

/** A file ends with its footer's length and the magic. */
const TAIL_BYTES = 8

export const readParquet: Reader = async (source, request) => ({
  ...(await readGroups(await openParquet(source, request.overrides), request)),
  detected: { type: 'parquet' },
})

/** Reads only the footer. */
export function openParquet(
  source: Source,
  { rules }: ReadOverrides,
): Promise<GroupedFile<Node, Chunks>> {
  return reportingDamage(source, 'Parquet', async () => {
    const footer = readFooter(source)
    const stored = (key: string): string | undefined =>
      footer.key_value_metadata?.find((entry) => entry.key === key)?.value
    const arrowLeaves = leavesOfFields(arrowFieldsIn(stored('ARROW:schema')))
    const fits = arrowLeaves.length === footer.schema.filter(({ type }) => type).length
    const nodes = nodesOf(parquetSchema(footer), fits ? arrowLeaves : [], rules === 1)
    const groups = footer.row_groups.map(({ num_rows, columns }) => {
      if (!(num_rows >= 0)) throw new Error('a row group has no size')
      const sizes = columns.map(({ meta_data }) => Number(meta_data?.total_compressed_size ?? 0))
      return { rowCount: Number(num_rows), byteLength: sizes.reduce((sum, size) => sum + size, 0) }
    })
    const rowCount = groups.reduce((sum, group) => sum + group.rowCount, 0)
    return {
      source,
      format: 'Parquet',
      columns: nodes.map((node) => ({ name: node.element.name, shape: shapeOf(node) })),
      ranges: rules === 1 ? [] : rangeIndexes(stored('pandas'), rowCount),
      groups,
      kernel: decodeParquetKernel.name,
      open: (node, _, rooms) => openColumn(node, source, rooms, LIBRARY_PARTS),
      stored: (column) => storedColumn(source, footer.row_groups, nodes, column),
    }
  })
}

function readFooter(source: Source): FileMetaData {
  const end = source.end - source.start
  const tail = readPart(source, end - TAIL_BYTES, TAIL_BYTES)
  const magic = tail.toString('latin1', 4)
  if (magic !== 'PAR1') throw new Error('its footer is missing')
  const length = tail.readUInt32LE()
  const bytes = readPart(source, end - TAIL_BYTES - length, length + TAIL_BYTES)
  // This walk shows that every length in it is real.
  new ThriftReader(bytes, 0, length).struct()
  return parquetMetadata(bytes.buffer, { parsers: RAW_BOUNDS })
}

function storedColumn(
  source: Source,
  groups: readonly RowGroup[],
  nodes: readonly Node[],
  { source: position, leaf }: TableColumn,
): StoredColumn<Node, Chunks> {
  const node = leaf.keys.reduce(
    (parent: Node, key) => parent.children[Number(key)],
    nodes[position],
  )
  const leaves = leavesUnder(node)
  const isFlat = node.children.length === 0 && node.repetition === 0
  const hasRareEncoding = groups.some(({ columns }) =>
    leaves.some(({ chunk }) => columns[chunk]?.meta_data?.encodings?.includes('ALP')),
  )
  return {
    column: node,
    needsLibrary: hasRareEncoding || hasLibraryLeaves(node),
    part: (group) => leaves.map((each) => chunkOf(source, groups[group], each)),
    statistics: isFlat
      ? (group) => statisticsOf(node, leaf.scalar, metadataOf(groups[group], node))
      : undefined,
  }
}

function metadataOf({ columns }: RowGroup, { chunk, element }: Node): ColumnMetaData {
  const { meta_data: metadata, file_path: path, crypto_metadata: key } = columns[chunk] ?? {}
  if (key || path) {
    const cause = key
      ? 'is encrypted. Save it without encryption'
      : 'lies in another file. Open that one'
    throw new OctopusError('format', `Column ${JSON.stringify(element.name)} ${cause}.`)
  }
  if (!metadata || metadata.type !== element.type) throw new Error('a column changes its type')
  return metadata
}

function chunkOf(source: Source, group: RowGroup, leaf: Node): Chunk {
  const metadata = metadataOf(group, leaf)
  const offset = Math.min(
    Number(metadata.dictionary_page_offset || Infinity),
    Number(metadata.data_page_offset || Infinity),
  )
  const byteLength = Number(metadata.total_compressed_size)
  checkPart(source, offset, byteLength)
  if (leaf.repetition === 0 && metadata.num_values !== group.num_rows)
    throw new Error('its columns differ in length')
  return { offset, byteLength, codec: metadata.codec, count: Number(metadata.num_values) }
}
