import { ROOT, sharedHeap, type Heap } from './heap.ts'
import type { Packed } from './packed.ts'

// A table: its number of places, how many have ever been taken, then an entry's address in each.
const PLACES = 0
const TAKEN = 1
const TABLE_HEAD = 2
const EMPTY = 0
const REMOVED = -1

// An entry: three floats and three words, then its key in UTF-16, then its value.
const EXPIRES = 0
const CREATED = 1
const VERSION = 2
const HASH = 6
const KEY_UNITS = 7
/** Negative for text. */
const VALUE_BYTES = 8
const ENTRY_HEAD = 9

/** A hash table from text to packed values, in the heap. Use it only inside `Heap.locked`. */
export class Directory {
  /** Of the word that points at the current table, or is 0 while there is none. */
  readonly address: number
  readonly #heap: Heap = sharedHeap()

  /** Without an address, makes a new one. */
  constructor(address?: number) {
    this.address = address ?? this.#heap.allocateCleared(2)
  }

  /** The directory that every thread finds under this name. */
  static named(name: string): Directory {
    const root = new Directory(ROOT)
    const known = root.get(name)
    const directory = new Directory(known === undefined ? undefined : Number(known))
    if (known === undefined) root.set(name, String(directory.address))
    return directory
  }

  get(key: string): Packed | undefined {
    const entry = this.#find(key)
    if (entry === EMPTY) return undefined
    const { words, bytes } = this.#heap
    const start = 4 * (entry + ENTRY_HEAD) + 2 * key.length
    const length = words[entry + VALUE_BYTES]
    if (length < 0) return bytes.toString('utf8', start, start - length)
    return Buffer.from(bytes.subarray(start, start + length))
  }

  /** Differs after every `set` of the key, and is 0 while it is absent. */
  version(key: string): number {
    const entry = this.#find(key)
    return entry && this.#heap.floats[entry / 2 + VERSION]
  }

  /** `expires` is a time as from `Date.now`. */
  set(key: string, value: Packed, expires: number = Infinity): void {
    const heap = this.#heap
    const table = this.#tableWithRoom()
    const length = Buffer.byteLength(value)
    const entry = heap.allocate(ENTRY_HEAD + Math.ceil((2 * key.length + length) / 4))
    const { words, floats, units, bytes } = heap
    const hash = hashOf(key)
    const place = this.#placeOf(table, key, hash)
    const old = words[place]
    const version = heap.nextNumber()
    floats[entry / 2 + EXPIRES] = expires
    floats[entry / 2 + CREATED] = this.#isLive(old) ? floats[old / 2 + CREATED] : version
    floats[entry / 2 + VERSION] = version
    words[entry + HASH] = hash
    words[entry + KEY_UNITS] = key.length
    words[entry + VALUE_BYTES] = typeof value === 'string' ? -length : length
    const keyAt = 2 * (entry + ENTRY_HEAD)
    for (let unit = 0; unit < key.length; unit++) units[keyAt + unit] = key.charCodeAt(unit)
    if (typeof value === 'string') bytes.write(value, 2 * (keyAt + key.length), length)
    else bytes.set(value, 2 * (keyAt + key.length))
    if (old === EMPTY) words[table + TAKEN]++
    this.#replace(place, entry)
  }

  delete(key: string): boolean {
    if (this.#find(key) === EMPTY) return false
    this.#replace(this.#placeOf(this.#heap.words[this.address], key, hashOf(key)), REMOVED)
    return true
  }

  /** In the order in which they were first set. */
  keys(): string[] {
    const { words, floats, bytes } = this.#heap
    const entries = this.#sweep()
    entries.sort((a, b) => floats[a / 2 + CREATED] - floats[b / 2 + CREATED])
    return entries.map((entry) => {
      const start = 4 * (entry + ENTRY_HEAD)
      return bytes.toString('utf16le', start, start + 2 * words[entry + KEY_UNITS])
    })
  }

  clear(): void {
    const entries = this.#sweep()
    this.#replace(this.address, EMPTY)
    for (const entry of entries) this.#heap.free(entry)
  }

  /** The address of the key's entry, or `EMPTY`. */
  #find(key: string): number {
    const { words } = this.#heap
    const table = words[this.address]
    const entry = table && words[this.#placeOf(table, key, hashOf(key))]
    return this.#isLive(entry) ? entry : EMPTY
  }

  /** The place that holds the key, or else the empty one where it belongs. */
  #placeOf(table: number, key: string | undefined, hash: number): number {
    const { words, units } = this.#heap
    for (let probe = hash; ; probe++) {
      const place = table + TABLE_HEAD + ((probe >>> 0) % words[table + PLACES])
      const entry = words[place]
      if (entry === EMPTY) return place
      if (entry === REMOVED || words[entry + HASH] !== hash) continue
      if (words[entry + KEY_UNITS] !== key?.length) continue
      const keyAt = 2 * (entry + ENTRY_HEAD)
      let unit = 0
      while (unit < key.length && units[keyAt + unit] === key.charCodeAt(unit)) unit++
      if (unit === key.length) return place
    }
  }

  #isLive(entry: number): boolean {
    if (entry <= 0) return false
    const expires = this.#heap.floats[entry / 2 + EXPIRES]
    return expires === Infinity || expires > Date.now()
  }

  /** Frees the entries that have expired, and returns the others. */
  #sweep(): number[] {
    const { words } = this.#heap
    const table = words[this.address]
    const live: number[] = []
    const end = table && table + TABLE_HEAD + words[table + PLACES]
    for (let place = table + TABLE_HEAD; place < end; place++) {
      if (this.#isLive(words[place])) live.push(words[place])
      else if (words[place] > 0) this.#replace(place, REMOVED)
    }
    return live
  }

  /** A table is never more than half taken, so that a search always ends, and soon. */
  #tableWithRoom(): number {
    const heap = this.#heap
    const old = heap.words[this.address]
    if (old !== 0 && 2 * heap.words[old + TAKEN] + 2 <= heap.words[old + PLACES]) return old
    const entries = this.#sweep()
    const places = 4 * entries.length + 12
    const table = heap.allocateCleared(TABLE_HEAD + places)
    const { words } = heap
    words[table + PLACES] = places
    words[table + TAKEN] = entries.length
    for (const entry of entries) words[this.#placeOf(table, undefined, words[entry + HASH])] = entry
    this.#replace(this.address, table)
    return table
  }

  /** Points a word at another block, and only then frees the one that it pointed at. */
  #replace(place: number, block: number): void {
    const old = this.#heap.words[place]
    this.#heap.words[place] = block
    if (old > 0) this.#heap.free(old)
  }
}

function hashOf(key: string): number {
  let hash = 0x811c9dc5
  for (let unit = 0; unit < key.length; unit++) {
    hash = Math.imul(hash ^ key.charCodeAt(unit), 0x01000193)
  }
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 2
}
