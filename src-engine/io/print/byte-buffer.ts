import { viewOf } from '../../columns/text-bytes.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'

/** Printers store whole words, so they may touch this many bytes past what they keep. */
const SLACK = 16
/** From this length on, a memcpy is worth its call. */
const LONG_BYTES = 1024
/** Up to this length, a loop copies ASCII sooner than the runtime's encoder is called. */
const SHORT_TEXT = 128

/** Bytes being appended to. */
export class ByteBuffer {
  bytes: Uint8Array = new Uint8Array(1024)
  view: DataView = viewOf(this.bytes)
  length = 0

  /** Makes room for `count` more bytes, which may replace `bytes` and `view`. */
  reserve(count: number): void {
    const needed = this.length + count + SLACK
    if (needed <= this.bytes.length) return
    const bytes = new Uint8Array(Math.max(needed, 2 * this.bytes.length))
    bytes.set(this.content())
    this.bytes = bytes
    this.view = viewOf(bytes)
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    if (bytes.length < LONG_BYTES) this.bytes.set(bytes, this.length)
    else copyMemory(bytes, 0, bytes.length, bufferOf(this.bytes), this.length)
    this.length += bytes.length
  }

  appendText(text: string): void {
    if (text.length > SHORT_TEXT) return this.append(Buffer.from(text))
    this.reserve(text.length)
    const { bytes, length } = this
    let all = 0
    for (let i = 0; i < text.length; i++) all |= bytes[length + i] = text.charCodeAt(i)
    if (all < 0x80) this.length += text.length
    else this.append(Buffer.from(text))
  }

  content(): Uint8Array {
    return this.bytes.subarray(0, this.length)
  }
}

/** Fixed text as little-endian words, ready to be printed many times. */
export interface Literal {
  readonly words: Int32Array
  readonly length: number
}

export function literal(text: string): Literal {
  const length = Buffer.byteLength(text)
  const words = new Int32Array(Math.ceil(length / 4))
  Buffer.from(words.buffer).write(text)
  return { words, length }
}

/** Like every print function, writes at `at` and returns the position after what it wrote. */
export function printLiteral(view: DataView, at: number, { words, length }: Literal): number {
  for (let i = 0; 4 * i < length; i++) view.setInt32(at + 4 * i, words[i], true)
  return at + length
}

export function printAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i))
  return at + text.length
}
