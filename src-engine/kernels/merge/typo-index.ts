// Two phrases that are one slip apart become the same once each drops at most one letter. So each
// is filed under a hash of itself, and of itself without each letter in turn.
import { mixHash } from '../../columns/text-bytes.ts'
import { isFigure } from './words.ts'

/** In shorter words, one letter makes another word too often. */
const SHORTEST_WORD = 5
const LONGEST_PHRASE = 100
/** Scripts in which one character is less than a syllable. */
const ALPHABETIC = /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}]+$/u
const MOST_SLOTS = 1 << 24
const FACTOR = 0x01000193

const prefixes = new Int32Array(LONGEST_PHRASE + 1)
const hashes = new Int32Array(LONGEST_PHRASE + 1)
const firstSlots = new Int32Array(LONGEST_PHRASE + 1)

/** Where in its word a slip is. */
export type Slip = 'inside' | 'ending'

type Accepts = (wrong: number, right: number, slip: Slip) => boolean

export class TypoIndex {
  /** Set once a phrase was left out for want of room. */
  isFull = false
  /** Two numbers a slot: a hash, and a phrase's id plus one. */
  readonly #slots: Int32Array
  readonly #mask: number
  readonly #phraseOf: (id: number) => string
  readonly #accepts: Accepts
  #used = 0

  /** `letters` is about how many all the phrases have. */
  constructor(letters: number, phraseOf: (id: number) => string, accepts: Accepts) {
    this.#phraseOf = phraseOf
    this.#accepts = accepts
    const size = Math.min(MOST_SLOTS, 2 ** Math.ceil(Math.log2(1.5 * letters + 256)))
    this.#slots = new Int32Array(2 * size)
    this.#mask = size - 1
  }

  /** The least id that is accepted of a phrase one slip away. If there is none, files this one. */
  findOrAdd(id: number): number | undefined {
    const slots = this.#slots
    const mask = this.#mask
    const phrase = this.#phraseOf(id)
    const count = hashVariants(phrase)
    // With no branch between them, these reads wait for memory together rather than in turn.
    for (let i = 0; i < count; i++) firstSlots[i] = slots[2 * (hashes[i] & mask) + 1]
    let found = Infinity
    for (let i = 0; i < count; i++) {
      if (firstSlots[i] === 0) continue
      for (let at = hashes[i] & mask; slots[2 * at + 1] !== 0; at = (at + 1) & mask) {
        if (slots[2 * at] !== hashes[i]) continue
        const other = slots[2 * at + 1] - 1
        const slip = other < found && slipBetween(phrase, this.#phraseOf(other))
        if (slip && this.#accepts(id, other, slip)) found = other
      }
    }
    if (found < Infinity) return found
    if (this.#used + count > 0.75 * this.#mask) this.isFull = true
    else if (count > 0) this.#add(id, count)
    return undefined
  }

  #add(id: number, count: number): void {
    const slots = this.#slots

    this.#used += count
    for (let i = 0; i < count; i++) {
      let at = hashes[i] & this.#mask
      while (slots[2 * at + 1] !== 0) at = (at + 1) & this.#mask
      slots[2 * at] = hashes[i]
      slots[2 * at + 1] = id + 1
    }
  }
}

/** Fills `hashes` and returns how many there are. A word's first letter and digits never drop. */
function hashVariants(phrase: string): number {
  const { length } = phrase
  if (length > LONGEST_PHRASE) return 0
  for (let i = 0; i < length; i++) {
    prefixes[i + 1] = Math.imul(prefixes[i], FACTOR) + phrase.charCodeAt(i)
  }
  let count = 0
  hashes[count++] = mixHash(0, prefixes[length])
  for (let i = length - 1, suffix = 0, power = 1; i > 0; i--) {
    const code = phrase.charCodeAt(i)
    const before = phrase.charCodeAt(i - 1)
    if (code >= 0x61 && before >= 0x61 && code !== phrase.charCodeAt(i + 1)) {
      hashes[count++] = mixHash(0, (Math.imul(prefixes[i], power) + suffix) | 0)
    }
    suffix = (suffix + Math.imul(code, power)) | 0
    power = Math.imul(power, FACTOR)
  }
  return count
}

/** Nothing unless they differ in one long word, by a letter that is added, changed or swapped. */
function slipBetween(first: string, second: string): Slip | undefined {
  let start = 0
  while (start < first.length && first[start] === second[start]) start++
  let [firstEnd, secondEnd] = [first.length, second.length]
  while (firstEnd > start && secondEnd > start && first[firstEnd - 1] === second[secondEnd - 1]) {
    firstEnd--
    secondEnd--
  }
  const [here, there] = [first.slice(start, firstEnd), second.slice(start, secondEnd)]
  const isSwap = here.length === 2 && there === here[1] + here[0]
  if (!isSwap && Math.max(here.length, there.length) !== 1) return undefined
  const wordStart = first.lastIndexOf(' ', start - 1) + 1
  const words = [first, second].map((phrase) => phrase.slice(wordStart).split(' ', 1)[0])
  const isSlip =
    start > wordStart &&
    !(here + there).includes(' ') &&
    words.some((word) => word.length >= SHORTEST_WORD) &&
    words.every((word) => ALPHABETIC.test(word) && !isFigure(word))
  if (!isSlip) return undefined
  return !isSwap && firstEnd === wordStart + words[0].length ? 'ending' : 'inside'
}
