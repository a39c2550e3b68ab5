import { Arena } from '../../columns/arena.ts'
import type { Shelf } from '../../columns/shelf.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import { requireMemory } from '../../runtime/memory.ts'
import { attachChannel } from '../../threads/channel/channel.ts'
import { defineKernel } from '../../threads/kernel.ts'
import { LIMITS } from '../limits.ts'
import type { Source } from '../read-options.ts'
import type { ColumnCells, ColumnPart } from './cells/column-cells.ts'
import type { Reading } from './cells/evidence.ts'
import { TextCells } from './cells/text-cells.ts'
import { TypedCells } from './cells/typed-cells.ts'
import type { Dialect, RowShape } from './dialect.ts'
import { guessRowStart } from './scan/guess-row-start.ts'
import { RowScanner, type Notes, type Trouble } from './scan/row-scanner.ts'

/** What every range of one file is read with. */
export interface RangePlan {
  readonly source: Source
  readonly dialect: Dialect
  readonly shape: RowShape
  /** Whether cells are known to hold line breaks. */
  readonly multiline: boolean
  /** By column, and for any column beyond those. */
  readonly readings: readonly Reading[]
  readonly otherReading: Reading
  /** By column, if any. */
  readonly shelves: readonly Shelf[]
  /** The columns to read, if not all. */
  readonly only?: readonly number[]
  /** Text columns that are known not to repeat. */
  readonly unique?: ReadonlySet<number>
  /** No row is begun from here on. By default the end of the source. */
  readonly stop?: number
}

export interface RangeTask {
  readonly start: number
  readonly stop: number
  /** Whether a row starts at `start` for certain, probably, or only somewhere after it. */
  readonly trust: 'certain' | 'probable' | 'unknown'
  /** The columns to read, if not all. */
  readonly columns?: readonly number[]
  readonly maxRows?: number
}

/** Its lines are counted from 0 at `start`. */
export interface RangeResult {
  /** Where the first row starts, or -1 if none was found, and where the next range's first must. */
  readonly start: number
  readonly end: number
  readonly rowCount: number
  /** How many lines it took. With `trouble`, that is the line of the trouble. */
  readonly lines: number
  readonly notes: Notes
  readonly columns: readonly (ColumnPart | undefined)[]
  /** `doubt` means that a range which was not certain looked too strange to go on with. */
  readonly trouble?: Trouble | 'doubt'
}

export type RangeReport = Pick<RangeResult, 'start' | 'end' | 'lines' | 'notes'>

interface ParseInput {
  readonly plan: RangePlan
  readonly tasks: readonly RangeTask[]
  /** A channel that gets a `RangeReport` of each range without trouble, unless it is full. */
  readonly reports?: SharedArrayBuffer
}

/** What a range that may have started inside a cell is allowed, so that a wrong guess costs little. */
const DOUBTFUL_ROW_BYTES = 4 * 2 ** 20
const DOUBTFUL_EXTRA_COLUMNS = 64

export const parseCsvKernel = defineKernel('parse-csv', ({ plan, tasks, reports }: ParseInput) => {
  const parse = openParser(plan, reports)
  return (morsel): RangeResult => parse(tasks[morsel], plan.source)
})

/** Reads ranges on one thread, which share its dictionaries. */
export function openParser(
  plan: RangePlan,
  reports: SharedArrayBuffer | undefined,
): (task: RangeTask, source: Source) => RangeResult {
  const channel = reports && attachChannel(reports)
  const arena = new Arena()
  const packers: TextPacker[] = []
  const cellsFor = (column: number): ColumnCells => {
    const reading = plan.readings[column] ?? plan.otherReading
    const own = arena.withShelf(plan.shelves[column])
    if (reading.type !== 'text') return new TypedCells(reading, own)
    packers[column] ??= new TextPacker(own)
    if (plan.unique?.has(column)) packers[column].close()
    return new TextCells(packers[column], reading.unwrap)
  }
  return (task, source) => {
    const result = parseRange({ ...plan, source }, task, cellsFor)
    const { start, end, lines, notes, trouble } = result
    if (!trouble) channel?.trySendJSON({ start, end, lines, notes } satisfies RangeReport)
    return result
  }
}

function parseRange(
  plan: RangePlan,
  task: RangeTask,
  cellsFor: (column: number) => ColumnCells,
): RangeResult {
  const { source, dialect, shape } = plan
  const { stop, trust, maxRows = Infinity } = task
  const certain = trust === 'certain'
  const start =
    trust === 'unknown'
      ? guessRowStart(source, dialect, task.start, stop, plan.multiline)
      : task.start
  if (start < 0) return { start, end: start, rowCount: 0, lines: 0, notes: {}, columns: [] }

  const rowBytes = certain ? LIMITS.cellBytes : DOUBTFUL_ROW_BYTES
  const scanner = new RowScanner(source, dialect, shape, { start, stop, rowBytes })
  const only = task.columns ?? plan.only
  const wanted = only && new Set(only)
  const cells: (ColumnCells | undefined)[] = []
  let rowCount = 0
  let doubt = false
  while (scanner.next(maxRows - rowCount)) {
    if (scanner.width > Math.max(cells.length, shape.allowed + DOUBTFUL_EXTRA_COLUMNS)) {
      if ((doubt = !certain)) break
      // One very long row gives every other row as many cells.
      const rowsInFile = ((rowCount + scanner.rows) * source.end) / scanner.offset
      if (!plan.only) requireMemory(scanner.width * rowsInFile)
    }
    while (cells.length < scanner.width) {
      cells.push(!wanted || wanted.has(cells.length) ? cellsFor(cells.length) : undefined)
    }
    readBlock(scanner, cells, rowCount)
    rowCount += scanner.rows
  }

  const columns = cells.map((column) => column?.finish(scanner, rowCount))
  const result = {
    start,
    end: scanner.offset,
    rowCount,
    lines: scanner.line,
    notes: scanner.notes(),
    columns,
  }
  scanner.heap.close()
  if (!doubt && !scanner.trouble) return result
  return { ...result, trouble: certain ? scanner.trouble : 'doubt' }
}

/** On its own, this loop is optimised once, and not again with all of its caller. */
function readBlock(
  scanner: RowScanner,
  cells: readonly (ColumnCells | undefined)[],
  row: number,
): void {
  for (let column = 0; column < scanner.width; column++) cells[column]?.read(scanner, column, row)
}
