import { distinctNames } from '../../columns/table.ts'
import { during } from '../../runtime/execution.ts'
import type { ReadRequest, Source } from '../read-options.ts'
import type { Evidence } from './cells/evidence.ts'
import { firstReading, gatherEvidence, likelyReadings } from './decide-types.ts'
import type { Layout } from './detect/find-layout.ts'
import { countOddRows, SAMPLE_BYTES, type SampleRow } from './detect/sample.ts'
import type { RangePlan } from './parse-range.ts'
import { planShelves } from './plan-shelves.ts'
import { readRanges, runTasks, type Range } from './read-ranges.ts'
import type { Notes } from './scan/row-scanner.ts'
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

export async function readPass(
  source: Source,
  layout: Layout,
  request: ReadRequest,
): Promise<Pass> {
  const { overrides, execution, previewRows, onWarnings } = request
  const { dialect, shape, multiline, first } = layout
  const chunkBytes = request.chunkBytes ?? chunkBytesFor(source, shape.required, execution.threads)
  const readings = namesOf(layout, shape.required).map((name, column) => {
    const reading = firstReading(overrides, name)
    const unwrap = !reading.forced && !reading.firstRules && isWrapped(layout.body, column)
    return unwrap ? { ...reading, type: 'text' as const, unwrap } : reading
  })
  const blind = {
    source,
    dialect,
    shape,
    multiline,
    readings,
    otherReading: firstReading(overrides),
    shelves: [],
  }
  const readFirst = async (plan: RangePlan, bytes: number, maxRows?: number): Promise<Range[]> => {
    const stop = Math.min(source.end, first.offset + bytes)
    const task = { start: first.offset, stop, trust: 'certain', maxRows } as const
    const [result] = await runTasks(plan, [task], { ...execution, onProgress: undefined })
    return [{ ...result, firstLine: first.line }]
  }

  const sample = await readFirst(blind, Math.min(chunkBytes, SAMPLE_BYTES), previewRows)
  const early = gatherEvidence(sample, readings)
  const plan = {
    ...blind,
    readings: likelyReadings(early, readings, dialect.delimiter),
    shelves: previewRows === undefined ? planShelves(sample[0], source.end) : [],
  }
  if (sample[0].trouble) return { layout, plan, early, ranges: sample }
  const onNotes =
    onWarnings &&
    ((notes: Notes): void => {
      if (countOddRows(notes) > 0) onWarnings(rowWarnings(layout, notes))
    })
  const ranges =
    previewRows === undefined
      ? await readRanges(plan, first, chunkBytes, during(execution, 0, 0.9), onNotes)
      : await readFirst(plan, PREVIEW_BYTES, previewRows)
  return { layout, plan, early, ranges }
}

function chunkBytesFor({ end }: Source, width: number, threads: number): number {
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
