import { inspect } from 'node:util'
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

/** Its offsets count from the start of `file`. */
type PlacedGroup = RowGroup & { readonly file: Source }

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
    return groupedFile(
      source,
      footer,
      footer.row_groups.map((group) => ({ ...group, file: source })),
      rules,
    )
  })
}

/** Files that are parts of the source, as one, and the rows of each. Undefined unless their schemas are the same. */
export function openParquetTogether(
  source: Source,
  files: readonly Source[],
  { rules }: ReadOverrides,
): Promise<{ file: GroupedFile<Node, Chunks>; rowCounts: number[] } | undefined> {
  return reportingDamage(source, 'Parquet', async () => {
    const footers = files.map(readFooter)
    const rowCounts = footers.map(({ row_groups }) =>
      row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0),
    )
    const meaningOf = (footer: FileMetaData): string => {
      const fields = storedIn(footer, 'ARROW:schema')
      // pandas notes the number of rows in it, so other bytes may still mean the same.
      const leaves =
        fields === storedIn(footers[0], 'ARROW:schema') ? firstLeaves : leavesIn(footer)
      return JSON.stringify(footer.schema) + leaves
    }
    const leavesIn = (footer: FileMetaData): string =>
      inspect(arrowLeavesOf(footer), { depth: null, maxArrayLength: null, maxStringLength: null })
    const firstLeaves = leavesIn(footers[0])
    const first = meaningOf(footers[0])
    const isAlike = (footer: FileMetaData, at: number): boolean =>
      meaningOf(footer) === first &&
      rangeIndexes(storedIn(footer, 'pandas'), rowCounts[at]).length === 0
    if (!footers.every(isAlike)) return undefined
    const groups = footers.flatMap(({ row_groups }, at) =>
      row_groups.map((group) => ({ ...group, file: files[at] })),
    )
    return { file: { ...groupedFile(source, footers[0], groups, rules), ranges: [] }, rowCounts }
  })
}

function storedIn(footer: FileMetaData, key: string): string | undefined {
  return footer.key_value_metadata?.find((entry) => entry.key === key)?.value
}

function arrowLeavesOf(footer: FileMetaData): ReturnType<typeof leavesOfFields> {
  return leavesOfFields(arrowFieldsIn(storedIn(footer, 'ARROW:schema')))
}

function groupedFile(
  source: Source,
  footer: FileMetaData,
  placed: readonly PlacedGroup[],
  rules: ReadOverrides['rules'],
): GroupedFile<Node, Chunks> {
  const arrowLeaves = arrowLeavesOf(footer)
  const fits = arrowLeaves.length === footer.schema.filter(({ type }) => type).length
  const nodes = nodesOf(parquetSchema(footer), fits ? arrowLeaves : [], rules === 1)
  const groups = placed.map(({ num_rows, columns }) => {
    if (!(num_rows >= 0)) throw new Error('a row group has no size')
    const sizes = columns.map(({ meta_data }) => Number(meta_data?.total_compressed_size ?? 0))
    return { rowCount: Number(num_rows), byteLength: sizes.reduce((sum, size) => sum + size, 0) }
  })
  const rowCount = groups.reduce((sum, group) => sum + group.rowCount, 0)
  return {
    source,
    format: 'Parquet',
    columns: nodes.map((node) => ({ name: node.element.name, shape: shapeOf(node) })),
    ranges: rules === 1 ? [] : rangeIndexes(storedIn(footer, 'pandas'), rowCount),
    groups,
    kernel: decodeParquetKernel.name,
    open: (node, _, rooms) => openColumn(node, source, rooms, LIBRARY_PARTS),
    stored: (column) => storedColumn(source, placed, nodes, column),
  }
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
  groups: readonly PlacedGroup[],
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

function chunkOf(source: Source, group: PlacedGroup, leaf: Node): Chunk {
  const metadata = metadataOf(group, leaf)
  const offset = Math.min(
    Number(metadata.dictionary_page_offset || Infinity),
    Number(metadata.data_page_offset || Infinity),
  )
  const byteLength = Number(metadata.total_compressed_size)
  checkPart(group.file, offset, byteLength)
  if (leaf.repetition === 0 && metadata.num_values !== group.num_rows)
    throw new Error('its columns differ in length')
  return {
    offset: group.file.start - source.start + offset,
    byteLength,
    codec: metadata.codec,
    count: Number(metadata.num_values),
  }
}
