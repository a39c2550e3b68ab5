// Whether an object is itself a table, as far as its first members tell.
import { LIMITS } from '../limits.ts'
import { CLOSE_OBJECT, COLON, COMMA, isOpening, LETTER_N, OPEN_OBJECT } from './characters.ts'
import { caught, Fault } from './fault.ts'
import type { Outline, Span } from './outline.ts'
import { skipKey, skipScalar, skipValue } from './scan.ts'
import { decodeString } from './unescape.ts'
import type { Window } from './window.ts'

export interface Member {
  readonly key: string
  /** Where its value starts. */
  readonly start: number
}

/** `indexed` is pandas' default, with an object for each column. `keyed` has one for each row. */
export type ObjectShape =
  | { readonly shape: 'keyed' }
  | { readonly shape: 'indexed'; readonly columns: readonly (Span & { readonly key: string })[] }

/** So many keys are taken for an index, whatever they are. */
const MANY_KEYS = 500
const SAMPLED_MEMBERS = 40
const LEAST_RECORDS = 3
/** Of all the keys in the records, this share must be in most of them. */
const SHARED_KEYS = 0.6
const SHORT_VALUE_BYTES = 1 << 14

export class ObjectReader {
  readonly #outline: Outline
  readonly #window: Window

  constructor(outline: Outline, window: Window) {
    this.#outline = outline
    this.#window = window
  }

  /** Gives each member to `visit`, which returns its value's end. Returns the object's end. */
  forEachMember(at: number, visit: (member: Member) => number): number {
    const members = this.#members(at)
    let next = members.next()
    while (!next.done) next = members.next(visit(next.value))
    return next.value
  }

  /** Of the object that opens at `at`, inside `depth` containers. A fault is left for later. */
  shapeOf(at: number, depth: number, mayBeIndexed: boolean): ObjectShape | undefined {
    const isObject = ({ start }: Member): boolean => this.#window.byteAt(start) === OPEN_OBJECT
    const isRecord = (member: Member): boolean =>
      isObject(member) || this.#window.byteAt(member.start) === LETTER_N
    const sample = this.#first(at, depth, SAMPLED_MEMBERS, isRecord)
    if (sample.length === 0 || !sample.every(isRecord)) return undefined
    const inner = sample
      .filter(isObject)
      .map(({ start }) => this.#first(start, depth + 1, MANY_KEYS, () => true))
    const keys = inner.map((members) => members.map(({ key }) => key))
    if (mayBeIndexed && keys.length > 0 && looksIndexed(keys, () => this.#areColumns(inner))) {
      const all = this.#first(at, depth, LIMITS.columns + 1, isObject)
      const span = ({ key, start }: Member) => ({ ...this.spanOf(start, depth + 1), key })
      if (all.every(isObject)) return { shape: 'indexed', columns: all.map(span) }
    }
    return keys.length >= LEAST_RECORDS && shareKeys(keys) ? { shape: 'keyed' } : undefined
  }

  spanOf(start: number, outer: number): Span {
    return { ...this.#outline.spanAt(start, outer), members: true }
  }

  /** Whether each object has values of one type, and not all the same one: as rows, all would be mixed. */
  #areColumns(objects: readonly (readonly Member[])[]): boolean {
    const types = objects.map(
      (members) =>
        new Set(members.flatMap(({ start }) => typeOf(this.#window.byteAt(start)) ?? [])),
    )
    const all = new Set(types.flatMap((own) => [...own]))
    return all.size > 1 && !all.has('nested') && types.every(({ size }) => size <= 1)
  }

  /** Up to `most` members, ending with the first that is not `wanted`. */
  #first(at: number, depth: number, most: number, wanted: (member: Member) => boolean): Member[] {
    const found: Member[] = []
    const members = this.#members(at)
    try {
      for (
        let next = members.next();
        !next.done;
        next = members.next(this.#endOf(next.value, depth))
      ) {
        if (found.push(next.value) === most || !wanted(next.value)) break
      }
    } catch (error) {
      caught(error)
    }
    return found
  }

  #endOf({ start }: Member, depth: number): number {
    const window = this.#window
    if (!isOpening(window.byteAt(start))) return window.skip(start, skipScalar)
    const end = window.skipWithin(
      start,
      (bytes, at) => skipValue(bytes, at, depth + 1),
      SHORT_VALUE_BYTES,
    )
    return end < 0 ? this.#outline.spanAt(start, depth + 1).end : end
  }

  /** Takes back the end of each value. */
  *#members(at: number): Generator<Member, number, number> {
    const window = this.#window
    at = window.skipSpace(at + 1)
    if (window.byteAt(at) === CLOSE_OBJECT) return at + 1
    for (;;) {
      const keyEnd = window.skip(at, skipKey)
      const key = decodeString(window.slice(at, keyEnd), 0, keyEnd - at)
      at = window.skipSpace(keyEnd)
      if (window.byteAt(at) !== COLON) throw new Fault('colon', at)
      at = window.skipSpace(yield { key, start: window.skipSpace(at + 1) })
      if (window.byteAt(at) === CLOSE_OBJECT) return at + 1
      if (window.byteAt(at) !== COMMA) throw new Fault('member', at)
      at = window.skipSpace(at + 1)
    }
  }
}

/** Of the value that starts with this byte. Nothing for `null`. */
function typeOf(byte: number): string | undefined {
  if (byte === LETTER_N) return undefined
  if (isOpening(byte)) return 'nested'
  const sign = String.fromCharCode(byte)
  return sign === '"' ? 'text' : 'tf'.includes(sign) ? 'boolean' : 'number'
}

/** A sorted frame has its row numbers in any order. A preview may have cut the last object short. */
function looksIndexed(
  [first, ...others]: readonly (readonly string[])[],
  areColumns: () => boolean,
): boolean {
  const present = new Set(first)
  const counts = first.length > 0 && first.every((_, index) => present.has(String(index)))
  const agree = others.every((keys) => keys.every((key, index) => key === first[index]))
  return (
    agree &&
    (counts || first.length === MANY_KEYS || (first.length >= LEAST_RECORDS && areColumns()))
  )
}

function shareKeys(records: readonly (readonly string[])[]): boolean {
  const holders = new Map<string, number>()
  const all = records.flat()
  for (const key of all) holders.set(key, (holders.get(key) ?? 0) + 1)
  const shared = all.filter((key) => 2 * holders.get(key)! > records.length)
  return shared.length > 0 && shared.length >= SHARED_KEYS * all.length
}
