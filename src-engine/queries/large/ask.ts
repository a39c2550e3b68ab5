// Small questions to a source, and how much of an answer is held.
import { readValues, valueReader } from '../../columns/read-value.ts'
import type { Schema } from '../../columns/schema.ts'
import type { Table } from '../../columns/table.ts'
import { isText } from '../../columns/vector.ts'
import type { Aggregate } from '../../kernels/group/aggregate.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { during } from '../../runtime/execution.ts'
import { memoryLimit, releaseMemory } from '../../runtime/memory.ts'
import { collect, followedBy, schemaAfter } from '../../sources/flow.ts'
import type { Flow, Work } from '../../sources/source.ts'
import { withoutOrder } from './order.ts'

/** A server's cells come as JSON, so more than these would be a long wait after every step. */
const MOST_FETCHED_CELLS = 2_000_000
/** The rest is for the app itself, the batches, and the steps that follow. */
const HELD_SHARE = 1 / 8
const CELL_BYTES = { text: 32, number: 8, date: 8, boolean: 1 }

export const ROWS: Aggregate = { op: 'size', name: 'rows' }

/** The longest table of these columns that is brought into memory unasked. */
export function mostRowsHeld(flow: Flow, columns: Schema = schemaAfter(flow)): number {
  const rowBytes = columns.reduce((sum, { type }) => sum + CELL_BYTES[type], 1)
  const fitting = (HELD_SHARE * memoryLimit()) / rowBytes
  const fetched = flow.source.place === 'trino' ? MOST_FETCHED_CELLS / columns.length : Infinity
  return Math.floor(Math.min(fitting, fetched))
}

/** Whether the text of so many rows would fit, if they are like these. */
export function textFits(first: Table, rowCount: number): boolean {
  const texts = first.vectors.filter(isText).flatMap((vector) => readValues(vector))
  const bytes = texts.reduce<number>((sum, text) => sum + String(text).length, 0)
  return (bytes / first.rowCount) * rowCount <= HELD_SHARE * memoryLimit()
}

/** Undefined if it turns out not to fit. */
export function ifItFits(table: Promise<Table>): Promise<Table | undefined> {
  return table.catch((error: unknown) => {
    if (!(error instanceof OctopusError) || error.code !== 'limit') throw error
    releaseMemory()
    return undefined
  })
}

export function grouped(
  flow: Flow,
  keys: readonly string[],
  aggregates: readonly Aggregate[],
): Flow {
  return followedBy(withoutOrder(flow), [{ verb: 'group', keys, aggregates }])
}

export function firstOf(flow: Flow, count: number): Flow {
  return followedBy(flow, [{ verb: 'slice', end: 'first', count }])
}

export function filtered(flow: Flow, formula: string): Flow {
  return followedBy(flow, [{ verb: 'filter', formula }])
}

/** Adds or replaces a column for each formula. */
export function computed(flow: Flow, formulas: Readonly<Record<string, string>>): Flow {
  const columns = Object.entries(formulas).map(([name, formula]) => ({ name, formula }))
  return followedBy(flow, [{ verb: 'compute', columns }])
}

export function selected(flow: Flow, columns: readonly string[]): Flow {
  return followedBy(flow, [{ verb: 'select', columns }])
}

export async function countRows(flow: Flow, work: Work): Promise<number> {
  const { vectors } = await collect(grouped(flow, [], [ROWS]), work)
  return valueReader(vectors[0])(0) as number
}

export function partOf(work: Work, from: number, to: number): Work {
  return { ...work, execution: during(work.execution, from, to) }
}

export type Ask = (flow: Flow) => Promise<Table>

/** Collects flows, each with its share of the progress of about as many `passes`. */
export function inPasses(passes: number, work: Work): Ask {
  let done = 0
  const shareAfter = (count: number): number => Math.min(1, count / passes)
  return (flow) => collect(flow, partOf(work, shareAfter(done), shareAfter(++done)))
}
