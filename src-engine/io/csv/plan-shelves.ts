import type { Piece } from '../../columns/piece.ts'
import { createShelves, type Shelf } from '../../columns/shelf.ts'
import { hasRoomFor, MAX_BUFFER_BYTES } from '../../runtime/memory.ts'
import type { RangeResult } from './parse-range.ts'

/** Fewer rows gain too little. */
const MIN_ROWS = { narrow: 500_000, wide: 1000 }
const WIDE_CELLS = 5_000_000
const TELLING_ROWS = 100
/** For later rows that are shorter than the first ones. */
const HEADROOM = 1.05

/** A shelf for each column, sized for rows like those of the `sample` up to `fileEnd`, or none. */
export function planShelves(sample: RangeResult, fileEnd: number): Shelf[] {
  const { start, end, rowCount, columns } = sample
  const rows = Math.ceil((HEADROOM * rowCount * (fileEnd - start)) / (end - start))
  const least = rows * columns.length >= WIDE_CELLS ? MIN_ROWS.wide : MIN_ROWS.narrow
  if (!(rows >= least)) return []
  const sizes = columns.map((column) => rows * bytesPerRow(column?.piece, rowCount))
  const total = sizes.reduce((sum, size) => sum + size, 0)
  // Filling a shelf allocates nothing, so nothing would notice that memory runs out.
  return Math.max(...sizes) <= MAX_BUFFER_BYTES && hasRoomFor(total) ? createShelves(sizes) : []
}

function bytesPerRow(piece: Piece | undefined, sampleRows: number): number {
  if (piece?.form !== 'packed') return piece?.form === 'floats' ? 8 : 4
  // A few numbers with many decimals fit codes only by chance.
  const isChance =
    sampleRows < TELLING_ROWS &&
    (piece.divisor >= 1e8 || (piece.divisor >= 1e4 && piece.size >= 1e7))
  return isChance ? 8 : piece.codes.BYTES_PER_ELEMENT
}
