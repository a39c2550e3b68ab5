// Thrift's compact protocol, as far as page headers need it. The library's reader is not loaded on
// the pool, and takes the length of a list on trust.

/** Numbers, booleans and structs by their field's number. Other fields are passed over. */
export interface Fields {
  readonly [field: number]: number | Fields | undefined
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

  struct(depth = 0): Fields {
    if (depth > MAX_DEPTH) throw new Error('its metadata is nested too deeply')
    const fields: Record<number, number | Fields | undefined> = {}
    for (let field = 0, head; (head = this.#byte()) & 15;) {
      field = head >> 4 ? field + (head >> 4) : this.#signed()
      fields[field] = this.#value(head & 15, depth)
    }
    return fields
  }

  #value(kind: number, depth: number): number | Fields | undefined {
    if (kind === KINDS.true || kind === KINDS.false) return Number(kind === KINDS.true)
    if (kind === KINDS.byte) return this.#byte()
    if (kind > KINDS.byte && kind <= KINDS.long) return this.#signed()
    if (kind === KINDS.struct) return this.struct(depth + 1)
    if (kind === KINDS.double) this.#skip(8)
    else if (kind === KINDS.binary) this.#skip(this.#unsigned())
    else if ((kind === KINDS.list || kind === KINDS.set) && depth < MAX_DEPTH) {
      const head = this.#byte()
      const item = Math.max(head & 15, KINDS.byte)
      for (let left = head >> 4 === 15 ? this.#unsigned() : head >> 4; left > 0; left--) {
        this.#value(item, depth + 1)
      }
    } else throw new Error('its metadata has a field of no known kind')
    return undefined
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

  #skip(count: number): void {
    if ((this.at += count) > this.#end) throw new CutOffError('a header is cut off')
  }
}
