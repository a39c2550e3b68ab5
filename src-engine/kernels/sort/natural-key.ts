// A text's *natural key* is bytes that compare as the natural order wants. They rise from the signs
// of ASCII, by way of the other signs and the numbers, to a to z and the UTF-8 of other letters.
// A number is its count of digits without leading zeros, and then those digits.
import { bufferOf } from '../../runtime/copy-memory.ts'
import { foldCharacter, isWithin, SIGNS } from './natural-letters.ts'

/** ASCII has 66 signs. This byte goes before the UTF-8 of any other. */
const OTHER_SIGN = 66
/** Plus the count of digits. */
const NUMBER = 67
/** From this many digits on the count follows in four bytes. */
const LONG_NUMBER = 28
/** No byte of a text makes more of the key: ј has two, and its key 14. */
const MAX_GROWTH = 8
const ZERO = 0x30
/** In place of a key byte: this is a digit, or a part of a longer character. */
const DIGIT = 0xfe
const WIDE = 0xff

const KEY_BYTES = new Uint8Array(256).fill(WIDE)
for (let byte = 0, signs = 0; byte < 0x80; byte++) {
  const small = String.fromCharCode(byte).toLowerCase().charCodeAt(0)
  KEY_BYTES[byte] = isWithin(SIGNS, small) ? signs++ : small < 0x61 ? DIGIT : small
}
// DuckDB's Unicode functions stop at a zero, so the copied SQL has to take it for the next sign.
KEY_BYTES[0] = KEY_BYTES[1]

/** The keys of the characters met so far. Each is its length, a flag below, and its bytes. */
let learned = new Uint8Array(1024)
let learnedLength = 1
/** By code point, where it is in `learned`, or 0. */
let places: Int32Array | undefined
/** The character may join the one before it, so the text has to be normalized first. */
const JOINS = 1
const IS_DIGIT = 2

/** Lays keys end to end. */
export class NaturalKeyWriter {
  bytes: Uint8Array = new Uint8Array(1024)
  length = 0

  /** Adds the key of some valid UTF-8. */
  add(text: Uint8Array, start: number, end: number, isNormalized = false): void {
    if (this.length + MAX_GROWTH * (end - start) > this.bytes.length) this.#grow(end - start)
    const key = this.bytes
    let next = this.length
    /** Where the count of the number being read goes, or -1. */
    let number = -1
    for (let at = start; at < end;) {
      let byte = text[at++]
      const plain = KEY_BYTES[byte]
      if (plain < DIGIT) {
        if (number >= 0) next = closeNumber(key, number, next)
        number = -1
        key[next++] = plain
        continue
      }
      if (plain === WIDE) {
        let more = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3
        let point = byte & (0x3f >> more)
        for (; more > 0; more--) point = (point << 6) | (text[at++] & 0x3f)
        const place = places?.[point] || learn(point)
        const known = learned
        const flag = known[place + 1]
        if (flag === JOINS && !isNormalized) return this.#addNormalized(text.subarray(start, end))
        if (flag !== IS_DIGIT) {
          const length = known[place]
          if (length === 0) continue
          if (number >= 0) next = closeNumber(key, number, next)
          number = -1
          for (let i = 0; i < length; i++) key[next++] = known[place + 2 + i]
          continue
        }
        byte = known[place + 2]
      }
      if (number < 0) number = next++
      if (byte !== ZERO || next > number + 1) key[next++] = byte
    }
    this.length = number >= 0 ? closeNumber(key, number, next) : next
  }

  #addNormalized(text: Uint8Array): void {
    const normalized = Buffer.from(bufferOf(text).toString().normalize())
    this.add(normalized, 0, normalized.length, true)
  }

  #grow(textBytes: number): void {
    const bytes = new Uint8Array(2 * this.length + MAX_GROWTH * textBytes)
    bytes.set(this.bytes.subarray(0, this.length))
    this.bytes = bytes
  }
}

/** Puts the count before the digits that end at `end`. Gives where the key goes on. */
function closeNumber(key: Uint8Array, start: number, end: number): number {
  const digits = end - start - 1
  key[start] = NUMBER + Math.min(digits, LONG_NUMBER)
  if (digits < LONG_NUMBER) return end
  key.copyWithin(start + 5, start + 1, end)
  bufferOf(key).writeUInt32BE(digits, start + 1)
  return end + 4
}

function learn(point: number): number {
  const character = String.fromCodePoint(point)
  const folded = foldCharacter(character)
  const isDigit = /^\d$/.test(folded)
  const bytes = [...folded].flatMap((letter) => {
    const code = letter.codePointAt(0)!
    if (code < 0x80) return isDigit ? code : KEY_BYTES[code]
    return [...(isWithin(SIGNS, code) ? [OTHER_SIGN] : []), ...Buffer.from(letter)]
  })
  const joins = /[\p{M}\u1160-\u11ff]/u.test(character)
  const entry = [bytes.length, isDigit ? IS_DIGIT : joins ? JOINS : 0, ...bytes]
  if (learnedLength + entry.length > learned.length) {
    const larger = new Uint8Array(2 * learned.length)
    larger.set(learned)
    learned = larger
  }
  learned.set(entry, learnedLength)
  places ??= new Int32Array(0x110000)
  places[point] = learnedLength
  learnedLength += entry.length
  return places[point]
}
