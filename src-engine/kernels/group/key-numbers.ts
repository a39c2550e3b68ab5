import { doubled } from '../../columns/text-list.ts'
import { mixHash } from '../../columns/text-bytes.ts'

/** With this many slots for each key, a search seldom takes a second step. */
const SLOTS_PER_KEY = 4
const FIRST_KEYS = 256

/** Numbers keys of `width` 32-bit words in order of first appearance. */
export class KeyNumbers {
  count = 0
  /** By number: the key's words, and the position at which it first came. */
  words: Int32Array
  firsts: Int32Array = new Int32Array(FIRST_KEYS)
  readonly #width: number
  /** A key's number plus one. */
  #slots = new Int32Array(SLOTS_PER_KEY * FIRST_KEYS)

  constructor(width: number) {
    this.#width = width
    this.words = new Int32Array(width * FIRST_KEYS)
  }

  /** Writes the numbers of `count` keys, which lie end to end, to the positions of `out` from `at` on. */
  add(keys: Int32Array, count: number, out: Int32Array, at: number): void {
    while (this.count + count > this.firsts.length) this.#grow()
    const width = this.#width
    const slots = this.#slots
    const mask = slots.length - 1
    const { words, firsts } = this
    for (let i = 0; i < count; i++) {
      const key = i * width
      for (let slot = hashOf(keys, key, width) & mask; ; slot = (slot + 1) & mask) {
        let number = slots[slot] - 1
        if (number < 0) {
          number = this.count
          slots[slot] = ++this.count
          firsts[number] = at + i
          for (let word = 0; word < width; word++) words[number * width + word] = keys[key + word]
        }
        const held = number * width
        let difference = words[held] ^ keys[key]
        for (let word = 1; word < width; word++) difference |= words[held + word] ^ keys[key + word]
        if (difference !== 0) continue
        out[at + i] = number
        break
      }
    }
  }

  #grow(): void {
    this.words = doubled(this.words)
    this.firsts = doubled(this.firsts)
    const slots = (this.#slots = new Int32Array(2 * this.#slots.length))
    const mask = slots.length - 1
    for (let number = 0; number < this.count; number++) {
      let slot = hashOf(this.words, number * this.#width, this.#width) & mask
      while (slots[slot] !== 0) slot = (slot + 1) & mask
      slots[slot] = number + 1
    }
  }
}

function hashOf(words: Int32Array, at: number, width: number): number {
  let hash = mixHash(0, words[at])
  for (let word = 1; word < width; word++) hash = mixHash(hash, words[at + word])
  return hash
}
