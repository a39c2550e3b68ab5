import type { Execution } from '../../runtime/execution.ts'
import { best, bytesIn, MANY_ROWS } from './choose-rows.ts'
import type { Outline } from './outline.ts'
import { countValues } from './range-job.ts'
import type { Block, Candidate } from './survey.ts'

export function rowsIn({ shape, blocks, others = [] }: Candidate): number {
  return (blocks.at(0)?.count ?? 0) - (shape === 'keyed' ? others.length : 0)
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
    candidate.blocks[0] === spared && spared.count === undefined ? guess : rowsIn(candidate)
}
