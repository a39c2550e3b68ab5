// Which of a wrapper's candidates is the table.
import type { Execution } from '../../runtime/execution.ts'
import type { Described } from './column-names.ts'
import type { Outline } from './outline.ts'
import { countValues } from './range-job.ts'
import type { Block, Candidate } from './survey.ts'

const ROW_KEYS = /^(data|rows|values|results?|records|items)$/i
/** Under another key, so many rows or this share of the file tell a table from a record's field. */
const MANY_ROWS = 20
const LEAST_SHARE = 0.25

export const rowsIn = ({ blocks }: Candidate): number => blocks.at(0)?.count ?? 0
const bytesIn = ({ start, end }: Candidate): number => end - start
const isNamedAsRows = ({ path }: Candidate): boolean => ROW_KEYS.test(path.at(-1) ?? '')

/** The first of those that have the most. */
function best(
  candidates: readonly Candidate[],
  size: (candidate: Candidate) => number,
): Candidate | undefined {
  return candidates.reduce<Candidate | undefined>(
    (most, each) => (most && size(most) >= size(each) ? most : each),
    undefined,
  )
}

/** Counts, and so checks, the blocks that the survey stepped over. */
export async function countBlocks(
  outline: Outline,
  blocks: readonly Block[],
  execution: Execution,
): Promise<void> {
  for (const block of blocks) {
    block.count ??= await countValues(outline.source, outline.rangesOf(block), execution)
  }
}

/**
 * Counts every candidate but the longest in bytes. That nearly always wins, and its first range is
 * usually enough to show it, so it gets a count that it has at least.
 */
export async function countRivals(
  outline: Outline,
  candidates: readonly Candidate[],
  execution: Execution,
): Promise<(candidate: Candidate) => number> {
  const longest = best(
    candidates.filter(({ shape }) => shape !== 'columns'),
    bytesIn,
  )
  const spared =
    longest?.blocks.length === 1 && longest.blocks[0].count === undefined
      ? longest.blocks[0]
      : undefined
  const others = candidates.flatMap(({ blocks }) => blocks).filter((block) => block !== spared)
  await countBlocks(outline, others, execution)
  if (!spared) return rowsIn
  const ranges = outline.rangesOf(spared)
  const atLeast =
    (await countValues(outline.source, ranges.slice(0, 1), execution)) + ranges.length - 1
  const isInDoubt = others.some(({ count }) => count! >= atLeast) || atLeast < MANY_ROWS
  if (isInDoubt && spared.closed) await countBlocks(outline, [spared], execution)
  const guess = spared.closed ? atLeast : Infinity
  return (candidate) =>
    candidate.blocks[0] === spared ? (spared.count ?? guess) : rowsIn(candidate)
}

/** An array of objects wins as it always has, unless a table of another shape is larger every way. */
export function chooseRows(
  tables: readonly Candidate[],
  described: readonly Described[],
  sizeOf: (candidate: Candidate) => number,
  { start, end, partial }: Outline['source'],
): Candidate | undefined {
  const isTable = (candidate: Candidate): boolean => {
    const { shape, path } = candidate
    if (path.length === 0 || described.some(({ rows }) => rows === candidate)) return true
    if (isNamedAsRows(candidate)) return true
    const isLarge = bytesIn(candidate) >= LEAST_SHARE * (end - start)
    const isLong = sizeOf(candidate) >= MANY_ROWS
    // A preview may end in a long list that only precedes the rows.
    if (shape === 'values') return isLarge && isLong && !partial
    return shape === 'arrays' ? isLarge && sizeOf(candidate) > 2 : isLarge || isLong
  }
  const filled = tables.filter((candidate) => sizeOf(candidate) > 0 || candidate.path.length === 0)
  const records = best(
    filled.filter(({ shape }) => shape === 'records'),
    sizeOf,
  )
  const named = best(
    described.map(({ rows }) => rows),
    bytesIn,
  )
  const other = best(
    filled.filter(
      (each) => each.shape !== 'records' && isTable(each) && !holds(each, named ?? records),
    ),
    (each) => (each === named ? Infinity : bytesIn(each)),
  )
  if (!records || !other) return records ?? other
  if (other === named && !isNamedAsRows(records)) return other
  const isLarger = sizeOf(other) > sizeOf(records) && bytesIn(other) > bytesIn(records)
  // Nameless lists beside records, such as the arcs of a map, are rarely what the file is about.
  const isNameless = other.shape === 'values' || (other.shape === 'arrays' && !isNamedAsRows(other))
  return isLarger && !isNamedAsRows(records) && !isNameless ? other : records
}

function holds(outer: Candidate, inner: Candidate | undefined): boolean {
  return (
    inner !== undefined && outer !== inner && outer.start < inner.start && inner.end <= outer.end
  )
}
