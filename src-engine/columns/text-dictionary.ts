import { equalBytes, hashBytes, mixHash } from './text-bytes.ts'
import { doubled, TextList } from './text-list.ts'

/** A text's *head* is its first 12 bytes and its length, in four words. Most texts need no more. */
const HEAD_BYTES = 12
/** By length, the masks that clear the rest of the three words. */
const MASKS = new Int32Array(
  Uint8Array.from({ length: HEAD_BYTES * (HEAD_BYTES + 1) }, (_, at) =>
    at % HEAD_BYTES < Math.floor(at / HEAD_BYTES) ? 0xff : 0,
  ).buffer,
)
/** With more entries than this, a look-up is likely to miss the processor's cache. */
const CACHED_ENTRIES = 8192
const BATCH = 512

/** The heads and hashes of the texts being looked up. */
const wantedHeads = new Int32Array(4 * BATCH)
const wantedHashes = new Int32Array(BATCH)
const padded = new DataView(new ArrayBuffer(HEAD_BYTES))

/** Numbers distinct texts from 1, in the order they are first seen. */
export class TextDictionary {
  readonly texts: TextList = new TextList()
  /** Open addressing, at most half full. A slot is a code below the high bits of its hash, or 0. */
  #slots = new Int32Array(64)
  /** By code. */
  #heads: Int32Array = new Int32Array(4 * 32)
  #hashes: Int32Array = new Int32Array(32)

  codeOf(source: DataView, start: number, end: number): number {
    describe(source, source.byteLength, start, end, 0)
    return this.#find(0, source, start)
  }

  /** Writes a code to `out` for each start and end in `places`, and 0 for a start of 0. */
  codesOf(source: DataView, places: Int32Array, out: Int32Array): void {
    for (let from = 0; from < out.length; from += BATCH) {
      const count = Math.min(BATCH, out.length - from)
      describeAll(source, places, from, count)
      if (this.texts.count > CACHED_ENTRIES) this.#fetch(out, from, count)
      for (let i = 0; i < count; i++) {
        const start = places[2 * (from + i)]
        out[from + i] = start === 0 ? 0 : this.#find(i, source, start)
      }
    }
  }

  /** Touches what the look-ups will need, in loops whose cache misses do not wait for each other. */
  #fetch(touched: Int32Array, from: number, count: number): void {
    const slots = this.#slots
    const heads = this.#heads
    const mask = slots.length - 1
    for (let i = 0; i < count; i++) touched[from + i] = slots[wantedHashes[i] & mask] & mask
    for (let i = from; i < from + count; i++) touched[i] = heads[touched[i] << 2]
  }

  #find(wanted: number, source: DataView, start: number): number {
    const slots = this.#slots
    const heads = this.#heads
    const mask = slots.length - 1
    const hash = wantedHashes[wanted]
    const head = wanted << 2
    const length = wantedHeads[head + 3]
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot]
      if (held === 0) return this.#insert(slot, wanted, source, start)
      if (((held ^ hash) & ~mask) !== 0) continue
      const code = held & mask
      const known = code << 2
      const difference =
        (heads[known] ^ wantedHeads[head]) |
        (heads[known + 1] ^ wantedHeads[head + 1]) |
        (heads[known + 2] ^ wantedHeads[head + 2]) |
        (heads[known + 3] ^ length)
      if (difference !== 0) continue
      if (length <= HEAD_BYTES || this.#hasTail(code, source, start, length)) return code
    }
  }

  #hasTail(code: number, source: DataView, start: number, length: number): boolean {
    const { view, offsets } = this.texts
    const known = offsets[code - 1] + HEAD_BYTES
    return equalBytes(view, known, source, start + HEAD_BYTES, length - HEAD_BYTES)
  }

  #insert(slot: number, wanted: number, source: DataView, start: number): number {
    this.texts.push(source, start, start + wantedHeads[4 * wanted + 3])
    const code = this.texts.count
    if (code === this.#hashes.length) {
      this.#hashes = doubled(this.#hashes)
      this.#heads = doubled(this.#heads)
    }
    for (let word = 0; word < 4; word++)
      this.#heads[4 * code + word] = wantedHeads[4 * wanted + word]
    this.#hashes[code] = wantedHashes[wanted]
    this.#slots[slot] = (wantedHashes[wanted] & -this.#slots.length) | code
    if (2 * code >= this.#slots.length) this.#grow()
    return code
  }

  #grow(): void {
    const slots = (this.#slots = new Int32Array(2 * this.#slots.length))
    const hashes = this.#hashes
    const mask = slots.length - 1
    for (let code = 1; code <= this.texts.count; code++) {
      let slot = hashes[code] & mask
      while (slots[slot] !== 0) slot = (slot + 1) & mask
      slots[slot] = (hashes[code] & ~mask) | code
    }
  }
}

function describeAll(source: DataView, places: Int32Array, from: number, count: number): void {
  const { byteLength } = source
  for (let i = 0; i < count; i++) {
    const start = places[2 * (from + i)]
    if (start !== 0) describe(source, byteLength, start, places[2 * (from + i) + 1], i)
  }
}

/** Fills in the head and hash of wanted text `index`. `size` is the length of `source`. */
function describe(source: DataView, size: number, start: number, end: number, index: number): void {
  const length = end - start
  const near = start + HEAD_BYTES > size
  if (near) for (let i = 0; i < length; i++) padded.setUint8(i, source.getUint8(start + i))
  const view = near ? padded : source
  const at = near ? 0 : start
  const masks = 3 * Math.min(length, HEAD_BYTES)
  const head = index << 2
  const first = (wantedHeads[head] = view.getInt32(at, true) & MASKS[masks])
  const second = (wantedHeads[head + 1] = view.getInt32(at + 4, true) & MASKS[masks + 1])
  const third = (wantedHeads[head + 2] = view.getInt32(at + 8, true) & MASKS[masks + 2])
  wantedHeads[head + 3] = length
  const tail = length > HEAD_BYTES ? hashBytes(source, start + HEAD_BYTES, end) : length
  const early = Math.imul(first ^ tail, 0xcc9e2d51)
  const later = Math.imul(early ^ (early >>> 15) ^ second, 0x1b873593)
  wantedHashes[index] = mixHash(later ^ (later >>> 13), third)
}
