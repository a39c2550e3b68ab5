// What is left to the library: variants, shapes on a map, and the ALP encoding of floats.
import type { DecodedArray, SchemaElement } from 'hyparquet'
import { alpDecode } from 'hyparquet/src/alp.js'
import { assembleLists, assembleNested } from 'hyparquet/src/assemble.js'
import { Encodings } from 'hyparquet/src/constants.js'
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js'
import { getSchemaPath } from 'hyparquet/src/schema.js'
import type { ColumnDecoder } from 'hyparquet/src/types.js'
import { viewOf } from '../../columns/text-bytes.ts'
import { copyMemory } from '../../runtime/copy-memory.ts'
import { requireHeap } from '../typed/require-heap.ts'
import type { LibraryParts } from './decode-column.ts'
import type { Cursor } from './nested-rows.ts'
import { fixed } from './page-values.ts'
import { leavesUnder, type Node } from './parquet-schema.ts'

const ENTRIES_BETWEEN_CHECKS = 1 << 16
const PARSERS = { ...DEFAULT_PARSERS, timestampFromNanoseconds: (count: bigint): bigint => count }

export const LIBRARY_PARTS: LibraryParts = {
  openRows: (node) => (hasLibraryLeaves(node) ? libraryRows : undefined),
  rareValues:
    (rooms) =>
    (encoding, layout, { at, end }) => {
      if (Encodings[encoding] !== 'ALP' || layout === 'bits' || layout.kind !== 'float')
        return undefined
      const page = viewOf(new Uint8Array(rooms.bytes(at, end - at)))
      const count = page.getInt32(3, true)
      const out = rooms.get('decoded', count * layout.width)
      const values = alpDecode(
        { view: page, offset: 0 },
        count,
        layout.width === 4 ? 'FLOAT' : 'DOUBLE',
      )
      copyMemory(values as Float64Array, 0, count, rooms.memory.bytes, out)
      return fixed(layout, { at: out, end: out + count * layout.width })
    },
}

function hasLibraryLeaves(node: Node): boolean {
  return leavesUnder(node).some(({ isForLibrary }) => isForLibrary)
}

function libraryRows(top: Node, cursors: readonly Cursor[], rows: number): () => unknown {
  // Other fields are named by position and have no annotations, so the library leaves them raw.
  const elements: SchemaElement[] = [{ name: 'root', num_children: 1 }]
  const paths: string[][] = []
  const visit = (node: Node, path: string[]): void => {
    const { type, repetition_type, num_children } = node.element
    const kept = node.isForLibrary ? node.element : { type, repetition_type, num_children }
    elements.push({ ...kept, name: path.at(-1)! })
    if (node.children.length === 0) paths.push(path)
    for (const [at, child] of node.children.entries()) {
      visit(child, [...path, node.isForLibrary ? child.element.name : String(at)])
    }
  }
  visit(top, ['0'])
  const outer = top.definition - Number(top.element.repetition_type !== 'REQUIRED')
  const byPath = new Map<string, DecodedArray>()
  /** The rows whose enclosing structs are there. The library sees no others. */
  const isThere: boolean[] = []
  for (const [at, leaf] of leavesUnder(top).entries()) {
    const schemaPath = getSchemaPath(elements, paths[at])
    const cursor = cursors[at]
    const [definitions, repetitions, raws]: [number[], number[], unknown[]] = [[], [], []]
    for (let row = -1; cursor.repetition > 0 || ++row < rows;) {
      const { definition, repetition } = cursor
      const raw = cursor.take()
      if (!(isThere[row] = definition >= outer)) continue
      repetitions.push(repetition)
      if (definitions.push(definition - outer) % ENTRIES_BETWEEN_CHECKS === 0)
        requireHeap(raws.length)
      if (raw !== null) raws.push(leaf.isForLibrary ? asLibraryHas(raw, leaf.element) : raw)
    }
    const decoder = {
      element: leaf.element,
      schemaPath,
      parsers: PARSERS,
      utf8: false,
    } as ColumnDecoder
    const values = leaf.isForLibrary ? convert(raws, decoder) : raws
    byPath.set(paths[at].join('.'), assembleLists([], definitions, repetitions, values, schemaPath))
  }
  assembleNested(byPath, getSchemaPath(elements, ['0'])[1], DEFAULT_PARSERS)
  const assembled = byPath.get('0')!
  let [row, next] = [0, 0]
  return () => (isThere[row++] ? assembled[next++] : null)
}

function asLibraryHas(raw: unknown, { type }: SchemaElement): unknown {
  if (raw instanceof Uint8Array) return new Uint8Array(raw.buffer, raw.byteOffset, raw.length)
  return type === 'INT64' ? BigInt(raw as number) : type === 'BOOLEAN' ? Boolean(raw) : raw
}
