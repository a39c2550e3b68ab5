import { parseFloatBytes } from '../../columns/parse/parse-float.ts'

const RETURN = 0x0d
const SPACE = 0x20
const QUOTE = 0x22
const AMPERSAND = 0x26
const SLASH = 0x2f
const LESS = 0x3c
const EQUALS = 0x3d
const GREATER = 0x3e
const UNDERSCORE = 0x5f
const LETTER_X = 0x78

const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
}

/**
 * A cursor over XML as programs write it, which makes no string. It steps over a thing only if that is
 * there, and says so. The bytes end in a closing tag, at which every loop stops.
 */
export class PlainXml {
  readonly bytes: Buffer
  at = 0
  /** The last attribute's value, or the last element's text. */
  start = 0
  end = 0
  /** False if that text has an entity or a `_xHHHH_` code, and so is not its bytes. */
  isLiteral = true
  /** Whether the last tag that `endsTag` met closed itself. */
  isEmpty = false
  readonly #prefix: string

  /** Every element's name must follow `prefix`. */
  constructor(bytes: Buffer, prefix: string) {
    this.bytes = bytes
    this.#prefix = prefix
  }

  /** The start of a tag, up to its attributes. */
  opens(name: string): boolean {
    const { bytes } = this
    const at = this.#afterSpace(this.at)
    const end = bytes[at] === LESS ? this.#afterName(at + 1, name) : 0
    if (end === 0 || (bytes[end] > SPACE && bytes[end] !== GREATER && bytes[end] !== SLASH))
      return false
    this.at = end
    return true
  }

  closes(name: string): boolean {
    const { bytes } = this
    const at = this.#afterSpace(this.at)
    const end = bytes[at] === LESS && bytes[at + 1] === SLASH ? this.#afterName(at + 2, name) : 0
    if (end === 0 || bytes[end] !== GREATER) return false
    this.at = end + 1
    return true
  }

  /** Returns the code of its name if that is one letter, 1 if it is longer, and 0 if there is none. */
  attribute(): number {
    const { bytes } = this
    const name = this.#afterSpace(this.at)
    if (bytes[name] <= GREATER) return 0
    let at = name + 1
    while (bytes[at] > GREATER || (bytes[at] < LESS && bytes[at] > SLASH)) at++
    if (bytes[at] !== EQUALS || bytes[at + 1] !== QUOTE) return 0
    const start = (at += 2)
    while (bytes[at] !== QUOTE) if (bytes[at++] === LESS) return 0
    this.start = start
    this.end = at
    this.at = at + 1
    return start === name + 3 ? bytes[name] : 1
  }

  /** Passes over any further attributes. */
  endsTag(): boolean {
    const { bytes } = this
    while (bytes[this.at] !== GREATER && this.attribute() !== 0);
    let at = this.#afterSpace(this.at)
    if ((this.isEmpty = bytes[at] === SLASH)) at++
    if (bytes[at] !== GREATER) return false
    this.at = at + 1
    return true
  }

  /** The rest of an element that was opened, if it holds only text that `text` can give. */
  holdsText(name: string): boolean {
    if (!this.endsTag()) return false
    const { bytes } = this
    let at = (this.start = this.end = this.at)
    this.isLiteral = true
    if (this.isEmpty) return true
    for (let byte; (byte = bytes[at]) !== LESS; at++) {
      if (byte > AMPERSAND && byte !== UNDERSCORE) continue
      if (byte === RETURN || (byte === AMPERSAND && !this.#isEntity(at))) return false
      if (byte === AMPERSAND || (byte === UNDERSCORE && bytes[at + 1] === LETTER_X))
        this.isLiteral = false
    }
    this.at = this.end = at
    return this.closes(name)
  }

  text(): string {
    const text = this.bytes.toString('utf8', this.start, this.end)
    return text.replace(/&(\w+);/g, (_, name: string) => ENTITIES[name])
  }

  is(word: string): boolean {
    return this.end - this.start === word.length && this.#after(this.start, word) > 0
  }

  /** NaN unless it is a plain decimal. */
  number(): number {
    return parseFloatBytes(this.bytes, this.start, this.end)
  }

  #isEntity(at: number): boolean {
    return Object.keys(ENTITIES).some((name) => this.#after(at, `&${name};`) > 0)
  }

  #afterSpace(at: number): number {
    const { bytes } = this
    for (let byte; (byte = bytes[at]) <= SPACE; at++) {
      if (byte !== SPACE && byte !== 0x0a && byte !== RETURN && byte !== 0x09) break
    }
    return at
  }

  #afterName(at: number, name: string): number {
    if (this.#prefix !== '' && (at = this.#after(at, this.#prefix)) === 0) return 0
    return this.#after(at, name)
  }

  /** 0 unless `word` is there. */
  #after(at: number, word: string): number {
    for (let i = 0; i < word.length; i++) if (this.bytes[at + i] !== word.charCodeAt(i)) return 0
    return at + word.length
  }
}

/** The rest of a string that was opened, if it has no runs or phonetic guides. */
export function holdsOneText(xml: PlainXml, name: string): boolean {
  return xml.endsTag() && !xml.isEmpty && xml.opens('t') && xml.holdsText('t') && xml.closes(name)
}
