import { equalBytes, hashBytes } from './text-bytes.ts'
import { TextList } from './text-list.ts'

/** Numbers distinct texts from 1, in the order they are first seen. */
export class TextDictionary {
  readonly texts: TextList = new TextList()
  /** Open addressing, at most half full. A slot is a hash and a code; code 0 means empty. */
  #slots = new Int32Array(2 * 32)

  codeOf(source: DataView, start: number, end: number): number {
    const hash = hashBytes(source, start, end)
    const slots = this.#slots
    const mask = slots.length - 2
    const { offsets, view } = this.texts
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const code = slots[slot + 1]
      if (code === 0) return this.#insert(slot, hash, source, start, end)
      if (slots[slot] !== hash) continue
      const known = offsets[code - 1]
      const length = end - start
      if (offsets[code] - known === length && equalBytes(view, known, source, start, length)) {
        return code
      }
    }
  }

  #insert(slot: number, hash: number, source: DataView, start: number, end: number): number {
    this.texts.push(source, start, end)
    const code = this.texts.count
    this.#slots[slot] = hash
    this.#slots[slot + 1] = code
    if (4 * code > this.#slots.length) this.#grow()
    return code
  }

  #grow(): void {
    const old = this.#slots
    const slots = (this.#slots = new Int32Array(2 * old.length))
    const mask = slots.length - 2
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue
      let slot = (old[from] << 1) & mask
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask
      slots[slot] = old[from]
      slots[slot + 1] = old[from + 1]
    }
  }
}
