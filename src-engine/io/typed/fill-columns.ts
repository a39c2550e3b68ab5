import type { Piece } from '../../columns/piece.ts'
import { createShelves } from '../../columns/shelf.ts'
import { mostEntries } from '../../columns/text-dictionary.ts'
import { during, intoMorsels, type Execution } from '../../runtime/execution.ts'
import { hasRoomFor, MAX_BUFFER_BYTES, requireMemory } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import type { ReadOverrides } from '../read-options.ts'
import { decodeKernel } from './decode-kernel.ts'
import type { GroupedFile, StoredColumn } from './grouped-file.ts'
import type { Filled } from './read-typed.ts'
import { Rooms } from './rooms.ts'

/** Rows of a group, by default from its first. */
export interface Run {
  readonly group: number
  readonly from?: number
  readonly rows: number
}

interface Column {
  readonly filled: Filled
  readonly stored: StoredColumn<unknown, unknown>
}

/** The most rows in one piece, which should fit the second-level cache as doubles. */
const PIECE_ROWS = 1 << 16
/** Shelves gain too little on fewer morsels, and make every message slow for more columns. */
const SHELVED_MORSELS = 8
const SHELVED_COLUMNS = 200

/** Adds the runs to each column's builder, and returns the number of their rows. */
export async function fillColumns(
  file: GroupedFile,
  columns: readonly Filled[],
  runs: readonly Run[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<number> {
  const rowCount = rowsIn(runs)
  // Every value takes a byte at least, so a table that cannot fit is refused before it is read.
  requireMemory(rowCount * columns.length)
  const all: Column[] = []
  for (const filled of columns) {
    if (filled.column.source >= file.columns.length) fillRange(file, filled, runs)
    else all.push({ filled, stored: file.stored(filled.column) })
  }
  const rooms = new Rooms()
  // Any other thread will have about as many.
  const most = Math.max(PIECE_ROWS, mostEntries(rowCount) / 2)
  let done = 0
  const decode = async (
    some: readonly Column[],
    part: readonly Run[],
    threads: number,
  ): Promise<void> => {
    const cells = rowsIn(part) * some.length
    if (cells === 0) return
    const [from, to] = [done, (done += cells)].map((count) => count / (rowCount * all.length))
    const own = {
      ...during(execution, from, to),
      threads: cells > execution.morselRows ? threads : 1,
    }
    await decodeRuns(file, some, part, overrides, rooms, most, own)
  }
  try {
    const pooled = all.filter(({ stored }) => !stored.needsLibrary)
    // The first rows show how large each column's shelf should be.
    const isShelved =
      rowCount >= SHELVED_MORSELS * execution.morselRows &&
      pooled.length > 1 &&
      pooled.length <= SHELVED_COLUMNS
    const first = isShelved ? intoMorsels(runs, ({ rows }) => rows, execution.morselRows)[0] : runs
    await decode(pooled, first, execution.threads)
    if (first.length < runs.length)
      giveShelves(
        pooled.map(({ filled }) => filled),
        rowCount,
      )
    await decode(pooled, runs.slice(first.length), execution.threads)
    await decode(
      all.filter(({ stored }) => stored.needsLibrary),
      runs,
      1,
    )
  } finally {
    rooms.close()
  }
  return rowCount
}

async function decodeRuns(
  file: GroupedFile,
  columns: readonly Column[],
  runs: readonly Run[],
  overrides: ReadOverrides,
  rooms: Rooms,
  most: number,
  execution: Execution,
): Promise<void> {
  const { morselRows } = execution
  const tasks = columns
    .flatMap(({ filled, stored }, column) => {
      if (filled.builder.losses.tooLarge && !filled.column.isChosen) return []
      const bundles = intoMorsels(
        runs,
        ({ rows }) => rows,
        Math.max(morselRows, stored.leastRows ?? 0),
      )
      return bundles.map((bundle, order) => {
        return {
          column,
          order,
          parts: bundle.map(({ group, ...rows }) => ({ part: stored.part(group), ...rows })),
        }
      })
    })
    .sort((left, right) => left.order - right.order)
  const job = {
    source: file.source,
    overrides,
    pieceRows: Math.min(PIECE_ROWS, morselRows),
    cancel: execution.cancel?.buffer,
    columns: columns.map(({ stored, filled: { builder, column, shelf } }) => {
      const isPlain = builder.pieces.some(({ form }) => form === 'plain-text')
      return {
        column: stored.column,
        type: builder.type,
        isTrial: !column.isChosen,
        mostEntries: isPlain ? 0 : most,
        shelf,
      }
    }),
    tasks,
  }
  const results = await pool.runAsync(
    decodeKernel(file.kernel, file.open, rooms),
    job,
    tasks.length,
    execution,
  )
  for (const [at, { column }] of tasks.entries()) columns[column].filled.builder.absorb(results[at])
}

function giveShelves(columns: readonly Filled[], rowCount: number): void {
  const sizes = columns.map(
    ({ builder }) =>
      rowCount * builder.pieces.reduce((most, piece) => Math.max(most, bytesPerRow(piece)), 1),
  )
  // Filling a shelf allocates nothing, so nothing would notice that memory runs out.
  if (Math.max(...sizes) > MAX_BUFFER_BYTES || !hasRoomFor(sizes.reduce((sum, size) => sum + size)))
    return
  for (const [at, shelf] of createShelves(sizes).entries()) columns[at].shelf = shelf
}

function bytesPerRow(piece: Piece): number {
  if ('codes' in piece) return piece.codes.BYTES_PER_ELEMENT
  return { floats: 8, 'plain-text': 4, missing: 0 }[piece.form]
}

function fillRange(file: GroupedFile, { column, builder }: Filled, runs: readonly Run[]): void {
  const { start, step } = file.ranges[column.source - file.columns.length]
  let total = 0
  const firstRows = file.groups.map(({ rowCount }) => (total += rowCount) - rowCount)
  for (const { group, from: first = 0, rows } of runs) {
    for (let from = 0; from < rows; from += PIECE_ROWS) {
      builder.addEach(
        (row) => start + step * (firstRows[group] + first + row),
        from,
        Math.min(rows, from + PIECE_ROWS),
      )
    }
  }
}

function rowsIn(runs: readonly Run[]): number {
  return runs.reduce((sum, { rows }) => sum + rows, 0)
}
