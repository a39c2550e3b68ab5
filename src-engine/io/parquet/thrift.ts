// Thrift's compact protocol, as far as page headers and row groups need it. The library's reader is
// not loaded on the pool, takes the length of a list on trust, and is slow on thousands of chunks.

/** A boolean is 0 or 1. Of bytes and doubles there is only their size. */
export type Field = number | Fields | readonly Field[]

/** By their numbers. */
export interface Fields {
  readonly [field: number]: Field | undefined
}

const KINDS = {
  true: 1,
  false: 2,
  byte: 3,
  long: 6,
  double: 7,
  binary: 8,
  list: 9,
  set: 10,
  struct: 12,
}
const MAX_DEPTH = 32

/** Thrown when a struct goes on past the bytes at hand. */
export class CutOffError extends Error {}

export class ThriftReader {
  at: number
  readonly #bytes: Uint8Array
  readonly #end: number

  constructor(bytes: Uint8Array, at: number, end: number) {
    this.at = at
    this.#bytes = bytes
    this.#end = end
  }

  /** `onField` is told where the value of each of its own fields lies. */
  struct(depth = 0, onField?: (field: number, start: number, end: number) => void): Fields {
    if (depth > MAX_DEPTH) throw new Error('its metadata is nested too deeply')
    const fields: Record<number, Field> = {}
    for (let field = 0, head; (head = this.#byte()) & 15;) {
      field = head >> 4 ? field + (head >> 4) : this.#signed()
      const start = this.at
      fields[field] = this.#value(head & 15, depth)
      onField?.(field, start, this.at)
    }
    return fields
  }

  #value(kind: number, depth: number): Field {
    if (kind === KINDS.true || kind === KINDS.false) return Number(kind === KINDS.true)
    if (kind === KINDS.byte) return this.#byte()
    if (kind > KINDS.byte && kind <= KINDS.long) return this.#signed()
    if (kind === KINDS.struct) return this.struct(depth + 1)
    if (kind === KINDS.double) return this.#skip(8)
    if (kind === KINDS.binary) return this.#skip(this.#unsigned())
    if ((kind !== KINDS.list && kind !== KINDS.set) || depth >= MAX_DEPTH)
      throw new Error('its metadata has a field of no known kind')
    const head = this.#byte()
    const items: Field[] = []
    for (let left = head >> 4 === 15 ? this.#unsigned() : head >> 4; left > 0; left--)
      items.push(this.#value(Math.max(head & 15, KINDS.byte), depth + 1))
    return items
  }

  #signed(): number {
    const folded = this.#unsigned()
    return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2
  }

  #unsigned(): number {
    for (let value = 0, unit = 1; unit < 2 ** 70; unit *= 128) {
      const byte = this.#byte()
      value += (byte & 127) * unit
      if (byte < 128) return value
    }
    throw new Error('its metadata has a number without end')
  }

  #byte(): number {
    this.#skip(1)
    return this.#bytes[this.at - 1]
  }

  #skip(count: number): number {
    if ((this.at += count) > this.#end) throw new CutOffError('a header is cut off')
    return count
  }
}
