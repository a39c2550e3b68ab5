import { isDeepStrictEqual } from 'node:util'
import { distinctNames } from '../../columns/table.ts'
import { during } from '../../runtime/execution.ts'
import type { ReadRequest, Source } from '../read-options.ts'
import type { Evidence } from './cells/evidence.ts'
import { firstReading, gatherEvidence, likelyReadings } from './decide-types.ts'
import type { Layout } from './detect/find-layout.ts'
import { countOddRows, SAMPLE_BYTES, type SampleRow } from './detect/sample.ts'
import { NoteFeed } from './note-feed.ts'
import type { RangePlan, RangeResult } from './parse-range.ts'
import { planShelves } from './plan-shelves.ts'
import { readRanges, runTasks, type Range } from './read-ranges.ts'
import { rowWarnings } from './warnings.ts'

/** A range gives each column one piece, so wide files get larger ranges. */
const CHUNK_BYTES = { least: 2 << 20, usual: 4 << 20, perColumn: 16 << 10, most: 16 << 20 }
/** With fewer ranges for each thread, some would wait long for the last one. */
const RANGES_PER_THREAD = 16
/** A preview of long rows looks no further than this. */
const PREVIEW_BYTES = 2 << 20

/** Every row, read once with the types that the first rows suggested. */
export interface Pass {
  readonly layout: Layout
  readonly plan: RangePlan
  readonly ranges: Range[]
  /** What the first rows showed. */
  readonly early: Evidence[]
}

/** How a pass will read, going by its `sample`. */
export interface PassPlan extends Omit<Pass, 'ranges'> {
  /** The plan of the sample, which knows no types. */
  readonly blind: RangePlan
  readonly sample: Range[]
  readonly chunkBytes: number
}

/** A pass over a file of `end` bytes that was made as it arrived. Only the first pass may take it. */
export interface HeadStart {
  done?: { readonly planned: PassPlan; readonly results: RangeResult[]; readonly end: number }
}

export async function readPass(
  source: Source,
  layout: Layout,
  request: ReadRequest,
): Promise<Pass> {
  const { execution, previewRows } = request
  const ahead = takeHeadStart(source, layout, request)
  const planned = ahead?.planned ?? (await planPass(source, layout, request, source.end))
  const { early, sample, chunkBytes } = planned
  const plan = { ...planned.plan, source }
  if (sample[0].trouble) return { layout, plan, early, ranges: sample }
  const feed = feedFor(layout, request)
  const ranges =
    previewRows === undefined
      ? await readRanges(
          plan,
          layout.first,
          chunkBytes,
          during(execution, 0, 0.9),
          feed,
          ahead?.results,
        )
      : await readFirst(plan, layout, PREVIEW_BYTES, request)
  return { layout, plan, early, ranges }
}

/** `end` is where the file ends, or is expected to. */
export async function planPass(
  source: Source,
  layout: Layout,
  request: ReadRequest,
  end: number,
): Promise<PassPlan> {
  const { execution, previewRows, withoutValues } = request
  const chunkBytes =
    request.chunkBytes ?? chunkBytesFor(end, layout.shape.required, execution.threads)
  const blind = blindPlan(source, layout, request)
  const sample = await readFirst(blind, layout, Math.min(chunkBytes, SAMPLE_BYTES), request)
  const early = gatherEvidence(sample, blind.readings)
  const plan = {
    ...blind,
    readings: likelyReadings(early, blind.readings, layout.dialect.delimiter),
    shelves: previewRows === undefined && !withoutValues ? planShelves(sample[0], end) : [],
    only: withoutValues ? [] : undefined,
  }
  return { layout, blind, plan, early, sample, chunkBytes }
}

export function feedFor(layout: Layout, { onWarnings }: ReadRequest): NoteFeed | undefined {
  if (!onWarnings) return undefined
  return new NoteFeed(layout.first, (notes) => {
    if (countOddRows(notes) > 0) onWarnings(rowWarnings(layout, notes))
  })
}

function blindPlan(source: Source, layout: Layout, { overrides }: ReadRequest): RangePlan {
  const { dialect, shape, multiline } = layout
  const readings = namesOf(layout, shape.required).map((name, column) => {
    const reading = firstReading(overrides, name)
    const mayUnwrap = !reading.forced && !reading.firstRules && overrides.unwrap !== false
    const unwrap = mayUnwrap && isWrapped(layout.body, column)
    return unwrap ? { ...reading, type: 'text' as const, unwrap } : reading
  })
  return {
    source,
    dialect,
    shape,
    multiline,
    readings,
    otherReading: firstReading(overrides),
    shelves: [],
  }
}

async function readFirst(
  plan: RangePlan,
  { first }: Layout,
  bytes: number,
  { execution, previewRows }: ReadRequest,
): Promise<Range[]> {
  const stop = Math.min(plan.source.end, first.offset + bytes)
  const task = { start: first.offset, stop, trust: 'certain', maxRows: previewRows } as const
  const [result] = await runTasks(plan, [task], { ...execution, onProgress: undefined })
  return [{ ...result, firstLine: first.line }]
}

function takeHeadStart(source: Source, layout: Layout, request: ReadRequest): HeadStart['done'] {
  const { headStart } = request
  if (!headStart?.done) return undefined
  const { done } = headStart
  headStart.done = undefined
  const { blind, layout: guessed } = done.planned
  const used = { ...blind, source: { ...blind.source, end: done.end, partial: false } }
  const isSame = isDeepStrictEqual(
    [used, guessed.first],
    [blindPlan(source, layout, request), layout.first],
  )
  return isSame ? done : undefined
}

function chunkBytesFor(end: number, width: number, threads: number): number {
  const { least, usual, perColumn, most } = CHUNK_BYTES
  const wanted = end >= usual * RANGES_PER_THREAD * threads ? usual : least
  return Math.min(most, Math.max(wanted, width * perColumn))
}

export function namesOf({ header = [] }: Layout, width: number): string[] {
  return distinctNames(Array.from({ length: width }, (_, at) => header[at] || `column_${at + 1}`))
}

/** Whether a column starts with nothing but `="…"`, which keeps a spreadsheet from dropping zeros. */
function isWrapped(rows: readonly SampleRow[], column: number): boolean {
  const first = rows.find(({ cells }) => cells[column])?.cells[column]
  return first?.startsWith('="') ?? false
}
