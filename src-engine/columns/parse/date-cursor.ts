import { isDigit, isLetter, skipSpaces, spells, ZERO } from './bytes.ts'

/** A place in the text of one date. */
export class DateCursor {
  bytes: Uint8Array = new Uint8Array(0)
  at = 0
  end = 0
  /** How many digits the last `number()` read. */
  digits = 0

  open(bytes: Uint8Array, start: number, end: number): void {
    this.bytes = bytes
    this.at = start
    this.end = end
  }

  /** The next byte, or 0 at the end. */
  peek(): number {
    return this.at < this.end ? this.bytes[this.at] : 0
  }

  /** Steps over `byte` if it is next. */
  take(byte: number): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== byte) return false
    this.at++
    return true
  }

  /** Steps over `bytes` if they are next. */
  takeAll(bytes: Uint8Array): boolean {
    if (this.at + bytes.length > this.end) return false
    for (let i = 0; i < bytes.length; i++) if (this.bytes[this.at + i] !== bytes[i]) return false
    this.at += bytes.length
    return true
  }

  takeSpaces(): boolean {
    const start = this.at
    this.at = skipSpaces(this.bytes, start, this.end)
    return this.at > start
  }

  /** Reads `least` to `most` digits. -1 if there are fewer. */
  number(least: number, most: number): number {
    const start = this.at
    const limit = Math.min(this.end, start + most)
    let value = 0
    let at = start
    for (; at < limit && isDigit(this.bytes[at]); at++) value = value * 10 + this.bytes[at] - ZERO
    this.at = at
    this.digits = at - start
    return this.digits < least ? -1 : value
  }

  /** Steps over the next word if it is one of `words`, and returns its index or -1. */
  word(words: readonly string[]): number {
    let end = this.at
    while (end < this.end && isLetter(this.bytes[end])) end++
    if (end === this.at) return -1
    for (let index = 0; index < words.length; index++) {
      if (!spells(this.bytes, this.at, end, words[index])) continue
      this.at = end
      return index
    }
    return -1
  }
}
