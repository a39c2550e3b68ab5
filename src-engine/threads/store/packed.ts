import { deserialize, serialize } from 'node:v8'

/** A value on its way: JSON where that loses nothing, since it is faster, else V8's own format. */
export type Packed = string | Buffer

/** Deeper values, cyclic ones among them, are left to V8. */
const JSON_DEPTH = 32

export function pack(value: unknown): Packed {
  return fitsJson(value, JSON_DEPTH) ? JSON.stringify(value) : serialize(value)
}

export function unpack(packed: Packed | undefined): unknown {
  if (packed === undefined) return undefined
  return typeof packed === 'string' ? JSON.parse(packed) : deserialize(packed)
}

function fitsJson(value: unknown, depth: number): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0)
  if (typeof value !== 'object' || depth === 0) return false
  const items = Object.values(value)
  const plain = Array.isArray(value)
    ? items.length === value.length
    : Object.getPrototypeOf(value) === Object.prototype
  return plain && items.every((item) => fitsJson(item, depth - 1))
}
