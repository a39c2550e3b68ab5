import { inspect } from 'node:util'
import type { FileMetaData } from 'hyparquet'
import { parquetSchema } from 'hyparquet/src/metadata.js'
import { OctopusError } from '../../runtime/errors.ts'
import { leavesOfFields, type Field } from '../arrow/arrow-types.ts'
import type { Reader, ReadOverrides, Source } from '../read-options.ts'
import { reportingDamage } from '../typed/damage.ts'
import type { GroupedFile, StoredColumn } from '../typed/grouped-file.ts'
import { rangeIndexes } from '../typed/pandas.ts'
import { readGroups } from '../typed/read-groups.ts'
import { checkPart } from '../typed/read-part.ts'
import type { TableColumn } from '../typed/read-typed.ts'
import { decodeParquetKernel, openColumn, type Chunks } from './decode-column.ts'
import type { Chunk } from './pages.ts'
import { leavesUnder, nodesOf, shapeOf, type Node } from './parquet-schema.ts'
import { readFooter, type ListedGroup } from './read-footer.ts'
import { statisticsOf } from './statistics.ts'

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
    const { metadata, groups } = readFooter(source)
    return groupedFile(source, metadata, groups, rules)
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
    const rowCounts = footers.map(({ groups }) => rowsIn(groups))
    const first = footers[0].metadata
    const leavesIn = async (metadata: FileMetaData): Promise<string> =>
      inspect(await arrowLeavesOf(metadata), {
        depth: null,
        maxArrayLength: null,
        maxStringLength: null,
      })
    const firstLeaves = await leavesIn(first)
    const firstSchema = JSON.stringify(first.schema)
    for (const [at, { metadata }] of footers.entries()) {
      const isAlike =
        JSON.stringify(metadata.schema) === firstSchema &&
        // pandas notes the number of rows in it, so other bytes may still mean the same.
        (storedIn(metadata, 'ARROW:schema') === storedIn(first, 'ARROW:schema') ||
          (await leavesIn(metadata)) === firstLeaves) &&
        rangeIndexes(storedIn(metadata, 'pandas'), rowCounts[at]).length === 0
      if (!isAlike) return undefined
    }
    const groups = footers.flatMap((footer) => footer.groups)
    return { file: { ...(await groupedFile(source, first, groups, rules)), ranges: [] }, rowCounts }
  })
}

function storedIn(metadata: FileMetaData, key: string): string | undefined {
  return metadata.key_value_metadata?.find((entry) => entry.key === key)?.value
}

/** Loading a library takes as long as reading a million values, so each waits until it is needed. */
async function arrowLeavesOf(metadata: FileMetaData): Promise<Field[]> {
  const schema = storedIn(metadata, 'ARROW:schema')
  return schema ? leavesOfFields((await import('./stored-schema.ts')).arrowFieldsIn(schema)) : []
}

function rowsIn(groups: readonly ListedGroup[]): number {
  return groups.reduce((sum, { rowCount }) => sum + rowCount, 0)
}

async function groupedFile(
  source: Source,
  metadata: FileMetaData,
  listed: readonly ListedGroup[],
  rules: ReadOverrides['rules'],
): Promise<GroupedFile<Node, Chunks>> {
  const arrowLeaves = await arrowLeavesOf(metadata)
  const fits = arrowLeaves.length === metadata.schema.filter(({ type }) => type).length
  const nodes = nodesOf(parquetSchema(metadata), fits ? arrowLeaves : [], rules === 1)
  const library = nodes.some((node) => needsLibrary(listed, node))
    ? (await import('./library-values.ts')).LIBRARY_PARTS
    : undefined
  const groups = listed.map(({ rowCount, chunks }) => {
    if (!(rowCount >= 0)) throw new Error('a row group has no size')
    return { rowCount, byteLength: chunks.reduce((sum, chunk) => sum + chunk.byteLength, 0) }
  })
  return {
    source,
    format: 'Parquet',
    columns: nodes.map((node) => ({ name: node.element.name, shape: shapeOf(node) })),
    ranges: rules === 1 ? [] : rangeIndexes(storedIn(metadata, 'pandas'), rowsIn(listed)),
    groups,
    kernel: decodeParquetKernel.name,
    open: (node, _, rooms) => openColumn(node, source, rooms, library),
    stored: (column) => storedColumn(source, listed, nodes, column),
  }
}

function storedColumn(
  source: Source,
  groups: readonly ListedGroup[],
  nodes: readonly Node[],
  { source: position, leaf }: TableColumn,
): StoredColumn<Node, Chunks> {
  const node = leaf.keys.reduce(
    (parent: Node, key) => parent.children[Number(key)],
    nodes[position],
  )
  const leaves = leavesUnder(node)
  return {
    column: node,
    needsLibrary: needsLibrary(groups, node),
    part: (group) => leaves.map((each) => chunkOf(source, groups[group], each)),
    statistics(group) {
      if (node.children.length > 0 || node.repetition > 0) return {}
      // Those of a chunk that cannot be read must not stand in for it.
      chunkOf(source, groups[group], node)
      return statisticsOf(node, leaf.scalar, groups[group].details(node.chunk)?.statistics)
    },
  }
}

function needsLibrary(groups: readonly ListedGroup[], node: Node): boolean {
  return leavesUnder(node).some(
    ({ isForLibrary, chunk }) => isForLibrary || groups.some(({ chunks }) => chunks[chunk]?.hasAlp),
  )
}

function chunkOf(source: Source, group: ListedGroup, leaf: Node): Chunk {
  const chunk = group.chunks.at(leaf.chunk)
  if (chunk?.isEncrypted || chunk?.isElsewhere) {
    const cause = chunk.isEncrypted
      ? 'is encrypted. Save it without encryption'
      : 'lies in another file. Open that one'
    throw new OctopusError('format', `Column ${JSON.stringify(leaf.element.name)} ${cause}.`)
  }
  if (!chunk || chunk.type !== leaf.element.type) throw new Error('a column changes its type')
  const { offset, byteLength, codec, count } = chunk
  checkPart(group.file, offset, byteLength)
  if (leaf.repetition === 0 && count !== group.rowCount)
    throw new Error('its columns differ in length')
  return { offset: group.file.start - source.start + offset, byteLength, codec, count }
}
