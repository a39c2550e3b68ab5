import { distinctNames } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import { LIMITS } from '../limits.ts'
import { isOpening, OPEN_ARRAY, OPEN_OBJECT } from './characters.ts'
import { caught, Fault } from './fault.ts'
import type { Outline, Span } from './outline.ts'
import type { Range } from './range.ts'
import { countValues } from './range-job.ts'
import { VALUE_NAME } from './record-parser.ts'
import { firstPresentByte, Survey, type OuterArray } from './survey.ts'
import { Window } from './window.ts'

export type LayoutName = 'lines' | 'records' | 'arrays' | 'values' | 'columns' | 'object'

export interface RowRange extends Range {
  /** Set if each value is one cell of this column, and not a record. */
  readonly column?: string
}

/** Where the rows are. */
export interface Layout {
  readonly name: LayoutName
  readonly ranges: readonly RowRange[]
  /** The keys that lead to the array of rows, if it is inside an object. */
  readonly rootPath?: string
  /** The wrapper's other values: how many, and the paths of the first few. */
  readonly leftOut?: { readonly count: number; readonly paths: readonly string[] }
  /** Keys that name more than one array in the `columns` layout. */
  readonly repeatedKeys?: readonly string[]
}

const JSON_LINES_NAME = /\.(jsonl|ndjson|ldjson|jsonlines)(\.gz)?$/i

/** Checks whatever lies outside the ranges that it returns. */
export async function findLayout(outline: Outline, execution: Execution): Promise<Layout> {
  const { source } = outline
  const window = new Window(source)
  const start = window.skipSpace(source.start)
  const first = window.byteAt(start)
  const whole: Span = { start, end: source.end, depth: 0, closed: !source.partial }
  if (start === source.end) throw new Fault('value', start)
  if (!isOpening(first)) return { name: 'lines', ranges: outline.rangesOf(whole) }

  const span = outline.spanAt(start, 0)
  const next = window.skipSpace(span.end)
  const isRecord = first === OPEN_OBJECT && JSON_LINES_NAME.test(source.name)
  if (next < source.end || isRecord) return { name: 'lines', ranges: outline.rangesOf(whole) }
  if (first === OPEN_ARRAY) return arrayLayout(outline, span, firstPresentByte(window, start))

  const survey = new Survey(outline, window)
  try {
    survey.walk(start)
  } catch (error) {
    // After a malformed array the survey is lost, so the true fault may be inside one.
    const cutForPreview = caught(error).at === source.end && source.partial
    if (!cutForPreview) {
      for (const array of survey.longArrays) await countOf(outline, array, execution)
      throw error
    }
  }
  return (
    (await wrappedLayout(outline, survey, execution)) ??
    (await columnsLayout(outline, survey, execution)) ?? {
      name: 'object',
      ranges: outline.rangesOf({ ...whole, closed: span.closed }),
    }
  )
}

function arrayLayout(outline: Outline, span: Span, firstElement: number): Layout {
  const ranges = outline.rangesOf(span)
  if (firstElement === OPEN_ARRAY) return { name: 'arrays', ranges }
  const empty = new Window(outline.source).skipSpace(span.start + 1) === span.end - 1
  if (firstElement === OPEN_OBJECT || empty) return { name: 'records', ranges }
  return { name: 'values', ranges: ranges.map((range) => ({ ...range, column: VALUE_NAME })) }
}

async function wrappedLayout(
  outline: Outline,
  survey: Survey,
  execution: Execution,
): Promise<Layout | undefined> {
  const candidates = [...survey.longArrays, survey.bestShortArray]
    .filter((array): array is OuterArray => array?.holdsObjects ?? false)
    .sort((a, b) => a.start - b.start)
  if (candidates.length === 0) return undefined

  // The longest in bytes nearly always wins, and its first range is usually enough to show it.
  const longest = candidates.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a))
  const rivals = candidates.filter((array) => array !== longest)
  const ranges = outline.rangesOf(longest)
  for (const array of survey.longArrays) {
    if (array !== longest) await countOf(outline, array, execution)
  }
  let rows = longest
  if (rivals.length > 0 && longest.closed) {
    const atLeast =
      (await countValues(outline.source, ranges.slice(0, 1), execution)) + ranges.length - 1
    if (rivals.some((array) => array.count! >= atLeast)) {
      await countOf(outline, longest, execution)
      rows = candidates.reduce((a, b) => (b.count! > a.count! ? b : a))
    }
  }
  const others = survey.firstValues.filter(({ start }) => start !== rows.start)
  return {
    name: 'records',
    ranges: rows === longest ? ranges : outline.rangesOf(rows),
    rootPath: rows.path.join('.'),
    leftOut: { count: survey.valueCount - 1, paths: others.map(({ path }) => path.join('.')) },
  }
}

async function columnsLayout(
  outline: Outline,
  survey: Survey,
  execution: Execution,
): Promise<Layout | undefined> {
  // A preview shows the columns that it has seen whole, or else the beginning of the first.
  const arrays = survey.columns?.filter((array, index) => array.closed || index === 0)
  if (!arrays) return undefined
  if (arrays.length > LIMITS.columns) throw new Fault('columns', arrays[LIMITS.columns].start)
  if (arrays.length > 1) for (const array of arrays) await countOf(outline, array, execution)
  if (arrays.some((array) => array.count !== arrays[0].count)) return undefined
  const keys = arrays.map(({ path }) => path[0])
  const names = distinctNames(keys)
  return {
    name: 'columns',
    ranges: arrays.flatMap((array, index) =>
      outline.rangesOf(array).map((range) => ({ ...range, column: names[index] })),
    ),
    repeatedKeys: keys.filter((key, index) => key !== names[index]),
  }
}

async function countOf(outline: Outline, array: OuterArray, execution: Execution): Promise<void> {
  array.count ??= await countValues(outline.source, outline.rangesOf(array), execution)
}
