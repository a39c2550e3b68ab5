// Writes the records of rows. Missing equals missing, and -0 equals 0.
import { loadTexts, MAX_GAP_BYTES, type TextTarget } from '../../columns/load-texts.ts'
import { readSpanNumbers } from '../../columns/read-batch.ts'
import { hashBytes, viewsOf } from '../../columns/text-bytes.ts'
import { isCoded, NO_SEGMENT, type SpanStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import type { Block } from '../../runtime/wasm.ts'
import type { KeyLayout, KeyPart } from './key-layout.ts'
import { loadBatch, type GroupLoops } from './loops.ts'

const LIST_BYTES = 12 * BATCH_ROWS
const TEXT_BYTES = 2 ** 18
/** What a `KeyFolder` needs at the start of its room. */
export const FOLD_BYTES: number = LIST_BYTES + TEXT_BYTES + 64

const numbers = new Int32Array(BATCH_ROWS)

export class KeyFolder implements TextTarget {
  /** The positions of the texts that were too long for their field. */
  readonly cut: number[] = []
  readonly bytes: Buffer
  readonly view: DataView
  top = 0
  readonly #layout: KeyLayout
  readonly #room: Block<GroupLoops>

  constructor(layout: KeyLayout, room: Block<GroupLoops>) {
    this.#layout = layout
    this.#room = room
    this.bytes = room.memory.bytes
    this.view = room.memory.view
  }

  advance(top: number): void {
    this.top = top
  }

  /** Takes at most `BATCH_ROWS`. `records` and `firsts` are addresses. */
  fold(from: number, count: number, records: number, firsts: number): void {
    const { wasm, memory, at } = this.#room
    const { parts, recordBytes: size } = this.#layout
    memory.zero(records, records + size * count)
    for (const part of parts) {
      const { vector, stirAt, shift } = part
      if (stirAt !== undefined) wasm.stirKeys(records, size, count, stirAt)
      if (vector.storage.form === 'spans') this.#foldTexts(part, from, count, records)
      else {
        const width = loadBatch(vector, from, count, memory, at)
        if (isCoded(vector)) wasm.foldCodes(records, size, count, at, width, shift)
        else wasm.foldFloats(records, size, count, at)
      }
    }
    wasm.sealRecords(records, size, count, from, firsts)
  }

  #foldTexts({ vector, field }: KeyPart, from: number, count: number, records: number): void {
    const { wasm, memory, at } = this.#room
    const size = this.#layout.recordBytes
    const key = vector as Vector<SpanStorage>
    const { spans, segments } = key.storage
    const list = memory.words.subarray(at / 4)
    readSpanNumbers(key, from, count, numbers)
    let anyCut = false
    for (let done = 0; done < count;) {
      const fitting = countFitting(spans, done, count)
      const first = records + size * done
      if (fitting > 0) {
        this.top = at + LIST_BYTES
        loadTexts(key.storage, numbers.subarray(done), fitting, this, list)
        wasm.foldTexts(first, size, fitting, at)
        if (field && wasm.carryTexts(first + field.offset, size, fitting, at, field.width) > 0)
          anyCut = true
      } else {
        const [segment, start, end] = spans.subarray(3 * numbers[done], 3 * numbers[done] + 3)
        list[0] = hashBytes(viewsOf(segments)[segment], start, end)
        wasm.foldCodes(first, size, 1, at, 4, 0)
        if (field) this.bytes[first + field.offset + field.width - 1] = 255
        anyCut = true
      }
      done += Math.max(1, fitting)
    }
    if (field && anyCut) listLong(spans, count, field.width, from, this.cut)
  }
}

/** How many texts from `from` on fit in the room together. None if the first is too long for it. */
function countFitting(spans: Int32Array, from: number, to: number): number {
  let at = from
  for (let left = TEXT_BYTES; at < to; at++) {
    const span = 3 * numbers[at]
    if (spans[span] !== NO_SEGMENT) left -= spans[span + 2] - spans[span + 1] + MAX_GAP_BYTES
    if (left < 0) break
  }
  return at - from
}

function listLong(
  spans: Int32Array,
  count: number,
  least: number,
  position: number,
  out: number[],
): void {
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[i]
    if (spans[span] !== NO_SEGMENT && spans[span + 2] - spans[span + 1] >= least)
      out.push(position + i)
  }
}
