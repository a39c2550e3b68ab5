import { distinctNames } from '../../columns/table.ts'
import { LIMITS } from '../limits.ts'
import type { Detected } from '../read-options.ts'
import { Fault } from './fault.ts'
import type { Outline, Span } from './outline.ts'
import type { Range } from './range.ts'
import { VALUE_NAME } from './record-parser.ts'
import type { Block, Candidate, Shape } from './survey.ts'

export interface RowRange extends Range {
  /** Set if each value is one cell of this column, and not a record. */
  readonly column?: string
  /** The cells are the members' keys, and not their values. */
  readonly keys?: boolean
  /** The range holds whole lines, of which some may not be JSON. */
  readonly hasBadLines?: boolean
  /** No outline has checked its bytes. */
  readonly mayNotBeUtf8?: boolean
  /** Where the values of the members start that are no rows. */
  readonly skipped?: readonly number[]
}

/** Where the rows are. */
export interface Layout extends Pick<Detected, 'rootPath' | 'rootPaths'> {
  readonly name: Shape | 'lines'
  readonly ranges: readonly RowRange[]
  /** The columns of rows that are arrays, if the wrapper names them. */
  readonly names?: readonly string[]
  /** The name of a first column that holds pandas' index. It goes if it only counts the rows. */
  readonly index?: string
  /** The wrapper's other values: how many, and the paths of the first few. */
  readonly leftOut?: { readonly count: number; readonly paths: readonly string[] }
  /** The path of an object that could also be read as pandas' columns. */
  readonly mayBeIndexedAt?: string
  /** A shorter list than the one that was read, whose name says that it holds the rows. */
  readonly rivalPath?: string
  /** Keys that name more than one column. */
  readonly repeatedKeys?: readonly string[]
}

export function rangesOfArray(outline: Outline, span: Span, shape: Shape): RowRange[] {
  return shape === 'values' ? columnRanges(outline, span, VALUE_NAME) : outline.rangesOf(span)
}

export function columnRanges(outline: Outline, span: Span, column: string): RowRange[] {
  return outline.rangesOf(span).map((range) => ({ ...range, column }))
}

/** A preview shows the columns that it has seen whole, or else the beginning of the first. */
export function columnsOf({ blocks }: Candidate, { partial }: Outline['source']): Block[] {
  return blocks.filter((block, index) => block.closed || index === 0 || !partial)
}

export function layoutOf(outline: Outline, candidate: Candidate): Layout {
  const { shape: name, blocks, start, end } = candidate
  if (name === 'object') {
    return { name, ranges: [{ start, end, depth: 0, opens: false, closes: false }] }
  }
  if (name === 'pairs') {
    const keys = columnRanges(outline, blocks[0], 'key').map((range) => ({ ...range, keys: true }))
    return { name, ranges: [...keys, ...columnRanges(outline, blocks[0], VALUE_NAME)] }
  }
  if (name === 'keyed' && candidate.others?.length) {
    const skipped = candidate.others.map((member) => member.start)
    return { name, ranges: outline.rangesOf(blocks[0]).map((range) => ({ ...range, skipped })) }
  }
  if (name !== 'columns' && name !== 'indexed') {
    return { name, ranges: rangesOfArray(outline, blocks[0], name) }
  }
  const columns = columnsOf(candidate, outline.source)
  if (columns.length > LIMITS.columns) throw new Fault('columns', columns[LIMITS.columns].start)
  const keys = columns.map(({ key }) => key)
  const names = distinctNames(keys)
  return {
    name,
    ranges: columns.flatMap((block, index) => columnRanges(outline, block, names[index])),
    repeatedKeys: keys.filter((key, index) => key !== names[index]),
  }
}

/** The layout with a first column from `block`. `taken` are the names of the others. */
export function withIndex(
  outline: Outline,
  layout: Layout,
  block: Block,
  taken: readonly string[],
): Layout {
  const index = distinctNames([...taken, 'index']).at(-1)!
  const ranges = columnRanges(outline, block, index).map((range) => ({
    ...range,
    keys: block.members,
  }))
  return { ...layout, index, ranges: [...ranges, ...layout.ranges] }
}
