// Writes the records of rows. Missing equals missing, and -0 equals 0.
import { loadTexts, type TextTarget } from '../../columns/load-texts.ts'
import { hashBytes, viewsOf } from '../../columns/text-bytes.ts'
import { isCoded, type SpanStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import type { WasmMemory } from '../../runtime/wasm-memory.ts'
import type { Block } from '../../runtime/wasm.ts'
import type { KeyLayout, KeyPart } from './key-layout.ts'
import { loadBatch, type GroupLoops } from './loops.ts'

/** Rows whose records are written at a time. */
export const FOLD_ROWS: number = 8 * BATCH_ROWS
const LIST_BYTES = 12 * BATCH_ROWS
const TEXT_BYTES = 2 ** 18
/** What a `KeyFolder` needs at the start of its room. */
export const FOLD_BYTES: number = LIST_BYTES + TEXT_BYTES + 64

export class KeyFolder implements TextTarget {
  /** The positions of the texts that were too long for their field. */
  readonly cut: number[] = []
  readonly memory: WasmMemory
  readonly limit: number
  top = 0
  readonly #layout: KeyLayout
  readonly #room: Block<GroupLoops>

  constructor(layout: KeyLayout, room: Block<GroupLoops>) {
    this.#layout = layout
    this.#room = room
    this.memory = room.memory
    this.limit = room.at + LIST_BYTES + TEXT_BYTES
  }

  /** Takes at most `FOLD_ROWS`. `records` and `firsts` are addresses. */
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
    const list = memory.words.subarray(at / 4)
    for (let done = 0, fitting; done < count; done += fitting) {
      const first = records + size * done
      this.top = at + LIST_BYTES
      fitting = loadTexts(key, from + done, Math.min(BATCH_ROWS, count - done), this, at)
      if (fitting > 0) {
        wasm.foldTexts(first, size, fitting, at)
        const cut = field
          ? wasm.carryTexts(first + field.offset, size, fitting, at, field.width)
          : 0
        for (let i = 0; i < cut; i++) this.cut.push(from + done + list[i])
        continue
      }
      // This text is too long for the room.
      fitting = 1
      list[0] = hashBytes(viewsOf(key.storage.segments)[list[0]], list[1], list[2])
      wasm.foldCodes(first, size, 1, at, 4, 0)
      if (!field) continue
      memory.bytes[first + field.offset + field.width - 1] = 255
      this.cut.push(from + done)
    }
  }
}
