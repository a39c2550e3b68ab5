import { asBuffer } from '../../columns/read-value.ts'
import { viewOf } from '../../columns/text-bytes.ts'
import { ByteBuffer, literal, printLiteral, type Literal } from './byte-buffer.ts'
import type { TextStyle } from './layout.ts'

const NEEDS_MARKS = 1
const MAY_ESCAPE = 2

const SPACE = 0x20
const APOSTROPHE = 0x27
const UNDERSCORE = 0x5f
const ALWAYS_RUNS = 1
const MAY_RUN = 2
const STARTS = new Uint8Array(256)
for (const byte of Buffer.from('=\t\r')) STARTS[byte] = ALWAYS_RUNS
for (const byte of Buffer.from('+-@')) STARTS[byte] = MAY_RUN

interface Escape {
  readonly match: Uint8Array
  readonly replacement: Literal
}

/** Quotes, escapes and guards UTF-8 text by the rules of one style. */
export class TextPrinter {
  readonly #classes = new Uint8Array(256)
  /** By first byte. */
  readonly #escapes: Escape[][] = Array.from({ length: 256 }, () => [])
  readonly #open: Literal
  readonly #close: Literal
  readonly #alwaysMarked: boolean
  readonly #underscore: TextStyle['underscore']
  readonly #guard: TextStyle['guard']
  /** The most bytes that one byte of text can become. */
  #growth = 1

  constructor(style: TextStyle) {
    this.#open = literal(style.marks[0])
    this.#close = literal(style.marks[1])
    this.#alwaysMarked = style.markOnly === undefined
    this.#underscore = style.underscore
    this.#guard = style.guard
    for (const byte of Buffer.from(style.markOnly ?? '')) this.#classes[byte] = NEEDS_MARKS
    for (const [text, spelling] of Object.entries(style.escapes)) {
      const match = new Uint8Array(Buffer.from(text))
      const replacement = literal(spelling)
      this.#classes[match[0]] = NEEDS_MARKS | MAY_ESCAPE
      this.#escapes[match[0]].push({ match, replacement })
      this.#growth = Math.max(this.#growth, Math.ceil(replacement.length / match.length))
    }
  }

  /** Appends the text at `start`..`end` of `source`. True if it was guarded. */
  print(out: ByteBuffer, source: DataView, start: number, end: number): boolean {
    const found = classify(this.#classes, source, start, end)
    const escaped = (found & MAY_ESCAPE) !== 0
    const marked =
      this.#alwaysMarked ||
      found !== 0 ||
      start === end ||
      source.getUint8(start) === SPACE ||
      source.getUint8(end - 1) === SPACE
    const guarded = this.#guard !== undefined && start < end && this.#runs(source, start, end)
    const most = (end - start) * (escaped ? this.#growth : 1)
    out.reserve(this.#open.length + 1 + most + this.#close.length)
    const { view } = out
    let at = marked ? printLiteral(view, out.length, this.#open) : out.length
    if (guarded) view.setUint8(at++, APOSTROPHE)
    at = escaped ? this.#escape(view, at, source, start, end) : copy(view, at, source, start, end)
    out.length = marked ? printLiteral(view, at, this.#close) : at
    return guarded
  }

  /** The same for a string, such as a column's name. */
  spell(text: string): { readonly text: string; readonly guarded: boolean } {
    const bytes = Buffer.from(text)
    const out = new ByteBuffer(new Uint8Array(0))
    const guarded = this.print(out, viewOf(bytes), 0, bytes.length)
    return { text: asBuffer(out.content()).toString(), guarded }
  }

  #runs(source: DataView, start: number, end: number): boolean {
    const kind = STARTS[source.getUint8(start)]
    if (kind !== MAY_RUN) return kind === ALWAYS_RUNS
    return this.#guard === 'all' || holdsCall(source, start, end)
  }

  #escape(view: DataView, at: number, source: DataView, start: number, end: number): number {
    const classes = this.#classes
    for (let i = start; i < end;) {
      if (i + 4 <= end) {
        const word = source.getInt32(i, true)
        if ((classifyWord(classes, word) & MAY_ESCAPE) === 0) {
          view.setInt32(at, word, true)
          at += 4
          i += 4
          continue
        }
      }
      const byte = source.getUint8(i)
      const escape = classes[byte] & MAY_ESCAPE ? this.#escapeAt(source, i, start, end) : undefined
      if (escape) {
        at = printLiteral(view, at, escape.replacement)
        i += escape.match.length
      } else {
        view.setUint8(at++, byte)
        i++
      }
    }
    return at
  }

  #escapeAt(source: DataView, at: number, start: number, end: number): Escape | undefined {
    const byte = source.getUint8(at)
    if (byte === UNDERSCORE && this.#underscore !== undefined) {
      const plain =
        this.#underscore === 'beforeCode'
          ? !startsCode(source, at, end)
          : at > start && isAlphanumeric(source.getUint8(at - 1))
      if (plain) return undefined
    }
    for (const escape of this.#escapes[byte]) {
      const { match } = escape
      let same = 1
      while (same < match.length && at + same < end && source.getUint8(at + same) === match[same]) {
        same++
      }
      if (same === match.length) return escape
    }
    return undefined
  }
}

function classify(classes: Uint8Array, source: DataView, start: number, end: number): number {
  let found = 0
  let i = start
  for (; i + 4 <= end && found < MAY_ESCAPE; i += 4) {
    found |= classifyWord(classes, source.getInt32(i, true))
  }
  for (; i < end && found < MAY_ESCAPE; i++) found |= classes[source.getUint8(i)]
  return found
}

function classifyWord(classes: Uint8Array, word: number): number {
  return (
    classes[word & 0xff] |
    classes[(word >> 8) & 0xff] |
    classes[(word >> 16) & 0xff] |
    classes[word >>> 24]
  )
}

function copy(view: DataView, at: number, source: DataView, start: number, end: number): number {
  let i = start
  for (; i + 4 <= end; i += 4, at += 4) view.setInt32(at, source.getInt32(i, true), true)
  for (; i < end; i++) view.setUint8(at++, source.getUint8(i))
  return at
}

/** True if the text holds a letter and one of `(`, `|`, `!`, as a function call or a link must. */
function holdsCall(source: DataView, start: number, end: number): boolean {
  for (let i = start; i < end; i++) {
    const byte = source.getUint8(i)
    if (byte === 0x28 || byte === 0x7c || byte === 0x21) {
      const text = Buffer.from(source.buffer, source.byteOffset + start, end - start).toString()
      return /\p{L}/u.test(text)
    }
  }
  return false
}

function startsCode(source: DataView, at: number, end: number): boolean {
  if (at + 6 > end || source.getUint8(at + 1) !== 0x78) return false
  const digits = new Uint8Array(source.buffer, source.byteOffset + at + 2, 4)
  return /^[\da-f]{4}$/i.test(String.fromCharCode(...digits))
}

function isAlphanumeric(byte: number): boolean {
  return (byte >= 0x30 && byte <= 0x39) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a)
}
