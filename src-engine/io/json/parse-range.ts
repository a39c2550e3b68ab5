import { Arena } from '../../columns/arena.ts'
import type { Piece } from '../../columns/piece.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { ReadOverrides } from '../read-options.ts'
import { CellStore, Slots } from './cells.ts'
import { FieldTree, type Field } from './fields.ts'
import { ROUNDED } from './kinds.ts'
import type { RowRange } from './layout.ts'
import {
  chosenType,
  convertCells,
  packNumberCells,
  packTextCells,
  recogniseDates,
  typeOf,
  type Rejected,
} from './pack-cells.ts'
import { forEachValue } from './range.ts'
import { defineRangeKernel } from './range-job.ts'
import { RecordParser, type Replacements } from './record-parser.ts'
import { skipValue } from './scan.ts'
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
}

/** Rare keys and expansion can make a short range into a vast table. */
const MOST_CELLS_PER_BYTE = 4

export const parseJsonKernel = defineRangeKernel('parse-json', (settings: ParseSettings) => {
  const arena = new Arena()
  const store = new CellStore()
  const slots = new Slots()
  const packers = new Map<string, TextPacker>()

  function pack({ id, name, cells }: Field, bytes: Buffer, offset: number): FieldReport['packed'] {
    const found = typeOf(cells.kinds)
    const type = settings.types.get(id) ?? chosenType(settings.overrides, name) ?? found
    if (type === 'text') {
      if (!packers.has(id)) packers.set(id, new TextPacker(arena))
      return { type, piece: packTextCells(cells, slots, bytes, packers.get(id)!) }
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
    slots.clear()
    const tree = new FieldTree(store, settings.expanded)
    const parser = new RecordParser(bytes, scanner, tree, slots, settings.header)
    const { depth, start } = task
    if (task.column === undefined) {
      let headerIsNext = task.startsWithHeader
      forEachValue(bytes, task, (at) => {
        if (!headerIsNext) return parser.records(at, depth)
        headerIsNext = false
        return skipValue(bytes, at, depth)
      })
    } else {
      const field = tree.child(tree.root, task.column, 0)
      forEachValue(bytes, task, (at) => parser.cell(field, at, depth))
    }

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
        packed: wanted ? pack(field, bytes, start) : undefined,
      }
    })
    return { rows: slots.rows, fields, postponed, replaced: parser.replaced }
  }
})
