import { Arena } from '../../columns/arena.ts'
import type { Piece } from '../../columns/piece.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { ReadOverrides } from '../read-options.ts'
import { checkUtf8 } from '../source/check-utf8.ts'
import { blankBadLines, type LineCounts } from './bad-lines.ts'
import { CellStore, Slots } from './cells.ts'
import { FieldTree, type Field } from './fields.ts'
import { ROUNDED } from './kinds.ts'
import {
  chosenType,
  convertCells,
  packNumberCells,
  packTextCells,
  recogniseDates,
  typeOf,
  type Rejected,
} from './pack-cells.ts'
import { forEachValue, skipItem } from './range.ts'
import { defineRangeKernel } from './range-job.ts'
import { RecordParser, type Replacements } from './record-parser.ts'
import type { RowRange } from './row-ranges.ts'
import { skipColon, skipKey, skipValue } from './scan.ts'
import type { Scanner } from './scanner.ts'

export interface ParseSettings {
  readonly overrides: ReadOverrides
  /** The names of the columns of rows that are arrays. */
  readonly header: readonly string[]
  /** Ids of the arrays that expand, and types by id, as far as earlier passes have settled them. */
  readonly expanded: readonly string[]
  readonly types: ReadonlyMap<string, ColumnType>
  /** Whether the whole table is known to be within the limits. */
  readonly fits: boolean
}

export interface ParseTask extends RowRange {
  readonly startsWithHeader: boolean
  /** Ids of the only fields to make pieces for. */
  readonly only?: ReadonlySet<string>
}

/** What one range holds of one field. Positions are in the file. */
export interface FieldReport {
  readonly id: string
  readonly parentId: string
  readonly name: string
  readonly isRepeat: boolean
  readonly at: number
  readonly kinds: number
  /** Set if it holds arrays of objects. */
  readonly objects?: { readonly at: number; readonly expanded: boolean }
  /** Set if it has values, and was asked for. */
  readonly packed?: {
    readonly type: ColumnType
    readonly piece: Piece
    readonly rejected?: Rejected
    /** Whether a long number came out with other digits. */
    readonly rounded?: boolean
  }
}

export interface RangeReport {
  readonly rows: number
  /** In the order in which they were met. */
  readonly fields: readonly FieldReport[]
  /** Set if no pieces were made, because they would be far larger than the range. */
  readonly postponed: boolean
  /** Positions in the range. */
  readonly replaced: Replacements
  readonly lines?: LineCounts
}

/** The column for the keys of an object of records. */
const KEY_NAME = 'key'
/** Rare keys and expansion can make a short range into a vast table. */
const MOST_CELLS_PER_BYTE = 4

export const parseJsonKernel = defineRangeKernel('parse-json', (settings: ParseSettings) => {
  const arena = new Arena()
  const store = new CellStore()
  const slots = new Slots()
  const packers = new Map<string, TextPacker>()

  function pack(
    { id, name, cells }: Field,
    bytes: Buffer,
    scanner: Scanner,
    offset: number,
  ): FieldReport['packed'] {
    const found = typeOf(cells.kinds)
    const type = settings.types.get(id) ?? chosenType(settings.overrides, name) ?? found
    if (type === 'text') {
      if (!packers.has(id)) packers.set(id, new TextPacker(arena))
      return { type, piece: packTextCells(cells, slots, bytes, packers.get(id)!, scanner) }
    }
    const rejected =
      type === found ? undefined : convertCells(cells, bytes, type, settings.overrides)
    return {
      type,
      piece: packNumberCells(cells, slots, type, arena),
      rounded: type === 'number' && (cells.kinds & ROUNDED) !== 0,
      rejected: rejected && { ...rejected, at: offset + rejected.at },
    }
  }

  return (bytes: Buffer, task: ParseTask, scanner: Scanner): RangeReport => {
    if (task.mayNotBeUtf8) checkUtf8(bytes)
    slots.clear()
    const tree = new FieldTree(store, settings.expanded)
    const lines = task.hasBadLines ? blankBadLines(bytes) : undefined
    const { header, overrides } = settings
    const names = task.column === undefined ? header : []
    const parser = new RecordParser(bytes, scanner, tree, slots, names, overrides.rules !== 1)
    const { start } = task
    forEachValue(bytes, task, visitorOf(task, bytes, parser, tree))

    const cellCount = slots.rows * tree.fields.filter(({ cells }) => cells.count > 0).length
    const postponed = !settings.fits && cellCount > MOST_CELLS_PER_BYTE * bytes.length

    const fields = tree.fields.map((field): FieldReport => {
      const { id, name, cells, expands } = field
      recogniseDates(cells, bytes)
      const wanted = !postponed && cells.count > 0 && (task.only?.has(id) ?? true)
      return {
        id,
        parentId: field.parent!.id,
        name,
        isRepeat: field.occurrence > 1,
        at: start + field.at,
        kinds: cells.kinds,
        objects:
          expands === undefined ? undefined : { at: start + field.objectsAt, expanded: expands },
        packed: wanted ? pack(field, bytes, scanner, start) : undefined,
      }
    })
    return { rows: slots.rows, fields, postponed, replaced: parser.replaced, lines }
  }
})

/** What to do at the start of each of the range's values. It returns the value's end. */
function visitorOf(
  task: ParseTask,
  bytes: Buffer,
  parser: RecordParser,
  tree: FieldTree,
): (at: number) => number {
  const { column, depth, members } = task
  if (column !== undefined) {
    const field = tree.child(tree.root, column, 0)
    if (!members) return (at) => parser.cell(field, at, depth)
    if (!task.keys) return (at) => parser.cell(field, skipColon(bytes, skipKey(bytes, at)), depth)
    return (at) => {
      const end = skipItem(bytes, at, task)
      const isWhole = /^"(0|[1-9]\d*)"$/.test(bytes.toString('latin1', at, skipKey(bytes, at)))
      parser.cell(field, isWhole ? at + 1 : at, depth)
      return end
    }
  }
  if (members) {
    const keys = tree.own(KEY_NAME)
    const skipped = task.skipped?.filter((at) => at >= task.start && at < task.end) ?? []
    if (skipped.length === 0) return (at) => parser.keyed(keys, at, depth)
    return (at) =>
      skipped.includes(task.start + skipColon(bytes, skipKey(bytes, at)))
        ? skipItem(bytes, at, task)
        : parser.keyed(keys, at, depth)
  }
  let headerIsNext = task.startsWithHeader
  return (at) => {
    if (!headerIsNext) return parser.records(at, depth)
    headerIsNext = false
    return skipValue(bytes, at, depth)
  }
}
