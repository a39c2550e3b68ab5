import { Arena } from '../../columns/arena.ts'
import { forEachText } from '../../columns/each-text.ts'
import type { Table } from '../../columns/table.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import type { TextStorage, Vector } from '../../columns/vector.ts'
import { defineRowKernel, during, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { assembleVectors } from '../assemble.ts'
import { cellsOf } from './cells.ts'
import { rowsOfPieces } from './rows-of-pieces.ts'

export interface SplitSpec {
  readonly column: string
  /** Not empty. */
  readonly separator: string
  /** Empty pieces get no row. A cell that has no others still keeps one. */
  readonly skipEmpty?: boolean
}

/** A row for each trimmed piece of the column's texts. */
export function splitIntoRows(table: Table, spec: SplitSpec, execution: Execution): Table {
  const cells = cellsOf(table, spec.column, during(execution, 0, 0.1))
  const { texts } = cells
  const counts = allocate(Int32Array, texts.length)
  const input = { texts, counts, spec }
  const pieces = runRows(splitTextKernel, input, texts.length, during(execution, 0.1, 0.7))
  const [values] = assembleVectors([{ type: 'text', pieces }], during(execution, 0.7, 0.8))
  return rowsOfPieces(table, spec.column, cells, { values, counts }, during(execution, 0.8, 1))
}

interface SplitInput {
  readonly texts: Vector<TextStorage>
  readonly counts: Int32Array
  readonly spec: SplitSpec
}

export const splitTextKernel = defineRowKernel(
  'split-text',
  ({ texts, counts, spec }: SplitInput) => {
    const packer = new TextPacker(new Arena())
    const separator = Buffer.from(spec.separator)

    function addPiece(bytes: Uint8Array, start: number, end: number): number {
      for (let width; start < end && (width = spaceAt(bytes, start)) > 0;) start += width
      for (let width; start < end && (width = spaceBefore(bytes, end)) > 0;) end -= width
      if (start === end && spec.skipEmpty) return 0
      packer.add(bytes, start, end)
      return 1
    }

    function addCell(bytes: Uint8Array | undefined, start: number, end: number, at: number): void {
      let count = 0
      for (let from = start; bytes && from <= end;) {
        const to = find(separator, bytes, from, end)
        count += addPiece(bytes, from, to)
        from = to + separator.length
      }
      if (!bytes) packer.addMissing()
      else if (count === 0) packer.add(bytes, start, start)
      counts[at] = Math.max(1, count)
    }

    return (from, to) => {
      forEachText(texts, from, to, addCell)
      return packer.finishPiece()
    }
  },
)

/** `end` if it is not there. */
function find(sought: Uint8Array, bytes: Uint8Array, start: number, end: number): number {
  const first = sought[0]
  for (let at = start; at + sought.length <= end; at++) {
    if (bytes[at] !== first) continue
    let same = 1
    while (same < sought.length && bytes[at + same] === sought[same]) same++
    if (same === sought.length) return at
  }
  return end
}

/** What `trim` removes beyond ASCII. All but the first take three bytes. */
const WIDE_SPACES = new Set(
  Array.from(
    '\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff',
    (space) => space.charCodeAt(0),
  ),
)

/** The bytes of the character at `at` if it is white space, or else 0. */
function spaceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]
  if (lead < 0x80) return lead === 0x20 || (lead >= 0x09 && lead <= 0x0d) ? 1 : 0
  if (lead >= 0xf0) return 0
  const next = bytes[at + 1] & 0x3f
  if (lead < 0xe0) return WIDE_SPACES.has(((lead & 0x1f) << 6) | next) ? 2 : 0
  return WIDE_SPACES.has(((lead & 0x0f) << 12) | (next << 6) | (bytes[at + 2] & 0x3f)) ? 3 : 0
}

function spaceBefore(bytes: Uint8Array, end: number): number {
  let at = end - 1
  while ((bytes[at] & 0xc0) === 0x80) at--
  return spaceAt(bytes, at)
}
