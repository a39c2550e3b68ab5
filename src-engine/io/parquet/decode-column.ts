import type { Source } from '../read-options.ts'
import { decodeKernel, type Decoder, type DecodeKernel } from '../typed/decode-kernel.ts'
import type { Rooms } from '../typed/rooms.ts'
import { TEXT } from '../typed/scalars.ts'
import { asScalar } from '../typed/shape.ts'
import { batchesOf, type ChunkReading } from './chunk-batches.ts'
import { listBatches, type ListLeaf } from './list-batches.ts'
import { Cursor, rowReader } from './nested-rows.ts'
import type { Chunk } from './pages.ts'
import { leafColumn, leavesUnder, shapeOf, type Node } from './parquet-schema.ts'

/** A chunk for each leaf under a column's node. */
export type Chunks = readonly Chunk[]

/** Gives the rows of a node one by one. */
type OpenRows = (node: Node, cursors: readonly Cursor[], rows: number) => () => unknown

/** What the library does, on the thread that has loaded it. */
export interface LibraryParts {
  readonly rareValues: (rooms: Rooms) => ChunkReading['rareValues']
  /** Nothing for a node that needs no library. */
  readonly openRows: (node: Node) => OpenRows | undefined
}

export function openColumn(
  node: Node,
  source: Source,
  rooms: Rooms,
  library?: LibraryParts,
): Decoder<Chunks> {
  const leaves = leavesUnder(node).map(leafColumn)
  const openRows = library?.openRows(node)
  const isFlat = node.children.length === 0 && node.repetition === 0 && !openRows
  const list = openRows ? undefined : listLeafOf(node)
  return {
    scalar: list ? TEXT : asScalar(shapeOf(node)),
    read(chunks, rows, batchRows, from) {
      const reading = (own: Rooms): ChunkReading => ({
        rooms: own,
        source,
        batchRows,
        rareValues: library?.rareValues(own),
      })
      if (isFlat) return batchesOf(reading(rooms), leaves[0], chunks[0], from + rows, from)
      if (list) {
        const own = rooms.annex(0)
        const entries = batchesOf(reading(own), leaves[0], chunks[0], chunks[0].count)
        return listBatches(own, list, entries, from, rows)
      }
      const cursors = chunks.map((chunk, at) => {
        const own = rooms.annex(at)
        const cursor = new Cursor(own, batchesOf(reading(own), leaves[at], chunk, chunk.count))
        cursor.skipRows(from)
        return cursor
      })
      return [{ count: rows, next: (openRows ?? rowReader)(node, cursors, rows) }]
    },
  }
}

/** Nothing unless the node is a list of single values. */
function listLeafOf(node: Node): ListLeaf | undefined {
  const shape = shapeOf(node)
  const [leaf] = leavesUnder(node)
  if (shape.kind !== 'list' || shape.item.kind !== 'scalar') return undefined
  if (leaf.repetition !== 1 || leaf.isForLibrary) return undefined
  const repeated = node.repetition > 0 ? node : node.children[0]
  return { scalar: shape.item, itemLevel: repeated.definition }
}

export const decodeParquetKernel: DecodeKernel<Node, Chunks> = decodeKernel(
  'decode-parquet',
  openColumn,
)
