// The JSON reader's parser, run on the texts of a column in place of a file's ranges.
import { Arena } from '../../../columns/arena.ts'
import { forEachText } from '../../../columns/each-text.ts'
import { TextPacker } from '../../../columns/text-packer.ts'
import type { ColumnType, TextStorage, Vector } from '../../../columns/vector.ts'
import { copyMemory } from '../../../runtime/copy-memory.ts'
import { OctopusError } from '../../../runtime/errors.ts'
import { defineRowKernel } from '../../../runtime/execution.ts'
import { LIMITS } from '../../limits.ts'
import { CellStore, Slots } from '../cells.ts'
import { CLOSE_ARRAY, CLOSE_OBJECT, isSpace, OPEN_ARRAY, OPEN_OBJECT } from '../characters.ts'
import { caught } from '../fault.ts'
import { FieldTree, type Field } from '../fields.ts'
import { VERBATIM } from '../kinds.ts'
import { packNumberCells, packTextCells, recogniseDates } from '../pack-cells.ts'
import type { FieldReport, RangeReport } from '../parse-range.ts'
import { RecordParser, VALUE_NAME } from '../record-parser.ts'
import { skipElements, skipSpace, skipValue } from '../scan.ts'

export interface CellsJob {
  readonly texts: Vector<TextStorage>
  /** `members` makes a row of each text, and `elements` one of each element of an array. */
  readonly into: 'members' | 'elements'
  /** By field id. Only these fields get pieces. */
  readonly types: ReadonlyMap<string, ColumnType>
  /** Receives each text's number of rows. */
  readonly counts?: Int32Array
  /** Receives 1 for each text that is not blank and cannot be taken apart. */
  readonly strays: Uint8Array
}

export interface CellsReport extends RangeReport {
  /** How many texts were taken apart. */
  readonly parsed: number
}

const BATCH_BYTES = 1 << 20
/** No field's id starts so. As the innermost array that expands, it keeps all others from it. */
const NO_FIELD = '-'
/** Shorter texts are copied quicker by a loop than by a call. */
const LONG_TEXT = 96

export const parseCellsKernel = defineRowKernel('parse-json-cells', (job: CellsJob) => {
  const { texts, into, types, counts, strays } = job
  const arena = new Arena()
  const store = new CellStore()
  const slots = new Slots()
  const packers = new Map<string, TextPacker>()
  /** Copies of the texts, which the parser changes. Each is followed by a zero. */
  let bytes = Buffer.alloc(1024)

  function report({ id, parent, name, occurrence, cells }: Field): FieldReport {
    recogniseDates(cells, bytes)
    const field = { id, parentId: parent!.id, name, isRepeat: occurrence > 1, at: 0 }
    const type = cells.count > 0 ? types.get(id) : undefined
    if (!type) return { ...field, kinds: cells.kinds }
    if (type === 'text' && !packers.has(id)) packers.set(id, new TextPacker(arena))
    const piece =
      type === 'text'
        ? packTextCells(cells, slots, bytes, packers.get(id)!)
        : packNumberCells(cells, slots, type, arena)
    return { ...field, kinds: cells.kinds, packed: { type, piece } }
  }

  function parseBatch(first: number, ends: readonly number[]): CellsReport {
    slots.clear()
    const tree = new FieldTree(store, [NO_FIELD])
    const parser = new RecordParser(bytes, undefined, tree, slots, [])
    const element = into === 'elements' ? tree.child(tree.root, VALUE_NAME, 0) : undefined
    const addElement = (at: number): void => void parser.cell(element!, at, 1)
    let parsed = 0
    for (let index = 0, start = 0; index < ends.length; start = ends[index++] + 1) {
      const before = slots.rows
      const at = skipSpace(bytes, start)
      let end = ends[index]
      while (end > at && isSpace(bytes[end - 1])) end--
      const fits = isContainer(bytes, at, end) && (!element || bytes[at] === OPEN_ARRAY)
      if (fits && element) skipElements(bytes, at, 0, addElement)
      else if (fits) parser.members(at)
      if (fits) parsed++
      if (slots.rows === before) {
        const slot = slots.open()
        slots.close(slot)
        if (!fits && !isBlank(bytes, at, end)) {
          strays[first + index] = 1
          element?.cells.add(VERBATIM, slot, start, ends[index], 0)
        }
      }
      if (counts) counts[first + index] = slots.rows - before
    }
    const { replaced } = parser
    return { rows: slots.rows, fields: tree.fields.map(report), postponed: false, replaced, parsed }
  }

  return (from, to): CellsReport[] => {
    const reports: CellsReport[] = []
    const ends: number[] = []
    let used = 0
    try {
      forEachText(texts, from, to, (source, start, end, position) => {
        const needed = used + end - start + 1
        if (needed > bytes.length) bytes = Buffer.concat([bytes], Math.ceil(1.5 * needed))
        if (end - start > LONG_TEXT) copyMemory(source!, start, end, bytes, used)
        else for (let at = start; at < end; at++) bytes[used + at - start] = source![at]
        bytes[needed - 1] = 0
        ends.push(needed - 1)
        used = needed
        if (used < BATCH_BYTES && position < to - 1) return
        reports.push(parseBatch(position + 1 - ends.length, ends))
        used = ends.length = 0
      })
    } catch (error) {
      throw pastLimit(error)
    }
    return reports
  }
})

/** Whether the text is one valid object or array. */
function isContainer(bytes: Buffer, at: number, end: number): boolean {
  const close =
    bytes[at] === OPEN_OBJECT ? CLOSE_OBJECT : bytes[at] === OPEN_ARRAY ? CLOSE_ARRAY : -1
  if (bytes[end - 1] !== close) return false
  try {
    return skipValue(bytes, at, 0) === end
  } catch (error) {
    caught(error)
    return false
  }
}

function isBlank(bytes: Buffer, at: number, end: number): boolean {
  return at === end || (end - at === 4 && bytes.toString('latin1', at, end) === 'null')
}

/** The user's error for a fault in JSON that is known to be valid. */
export function pastLimit(error: unknown): OctopusError {
  const { kind } = caught(error)
  const count = (number: number): string => number.toLocaleString('en-US')
  const problem =
    kind === 'columns'
      ? `would give more than ${count(LIMITS.columns)} columns. Split long arrays into rows instead`
      : kind === 'name'
        ? `would give a name of more than ${count(LIMITS.jsonNameLength)} characters`
        : 'has a value that is too large for a cell'
  return new OctopusError('limit', `The JSON ${problem}.`)
}
