// Whether an object is itself a table, as far as its first members tell.
import { LIMITS } from '../limits.ts'
import type { ReadOverrides } from '../read-options.ts'
import {
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isOpening,
  LETTER_N,
  OPEN_OBJECT,
  CLOSE_ARRAY,
} from './characters.ts'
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
  | { readonly shape: 'keyed'; readonly others: readonly Member[]; readonly mayBeIndexed?: boolean }
  | { readonly shape: 'indexed'; readonly columns: readonly (Span & { readonly key: string })[] }
  | { readonly shape: 'object'; readonly mayBeIndexed?: boolean }

/** So many keys are taken for an index, whatever they are. */
const MANY_KEYS = 500
const SAMPLED_MEMBERS = 40
const LEAST_RECORDS = 3
/** Of all the keys in the records, this share must be in most of them. */
const SHARED_KEYS = 0.6
/** So many records are rows whatever stands beside them, and so many row numbers an index. */
const MANY_RECORDS = 12
const COUNT_KEY = /count|total|size|length|^n$|^num/i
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
  shapeOf(
    at: number,
    depth: number,
    mayBeIndexed: boolean,
    chosen?: ReadOverrides['jsonLayout'],
  ): ObjectShape {
    const byteOf = ({ start }: Member): number => this.#window.byteAt(start)
    const isObject = (member: Member): boolean => byteOf(member) === OPEN_OBJECT
    const isPlain = (member: Member): boolean => !isOpening(byteOf(member))
    const sample = this.#first(
      at,
      depth,
      SAMPLED_MEMBERS,
      (each) => isObject(each) || isPlain(each),
    )
    const objects = sample.filter(isObject)
    const others = sample.filter((member) => isPlain(member) && byteOf(member) !== LETTER_N)
    if (chosen === 'keyed') return { shape: 'keyed', others: objects.length > 0 ? others : [] }
    const isKnown =
      objects.length > 0 && sample.every((member) => isObject(member) || isPlain(member))
    if (chosen === 'object' || !isKnown) return { shape: 'object' }
    const isCounted = others.some((member) => this.countIn(member) === objects.length)
    const isRows = objects.length >= Math.max(MANY_RECORDS, 2 * others.length)
    if (others.length > 0 && !isCounted && !isRows) return { shape: 'object' }

    const inner = objects.map(({ start }) => this.#first(start, depth + 1, MANY_KEYS, () => true))
    const keys = inner.map((members) => members.map(({ key }) => key))
    const canBeIndexed = mayBeIndexed && objects.length === sample.length && agree(keys)
    if (
      canBeIndexed &&
      (chosen === 'indexed' || looksIndexed(keys, () => this.#areColumns(inner)))
    ) {
      const all = this.#first(at, depth, LIMITS.columns + 1, isObject)
      const span = ({ key, start }: Member) => ({ ...this.spanOf(start, depth + 1), key })
      if (all.every(isObject)) return { shape: 'indexed', columns: all.map(span) }
    }
    // A frame of numbers has more rows than columns, or dates for an index.
    const isFrame =
      canBeIndexed &&
      keys.length > 1 &&
      keys.every(({ length }) => length === keys[0].length) &&
      (keys[0].length >= Math.max(LEAST_RECORDS, keys.length) || keys[0].some(isDay)) &&
      !keys[0].every(isYear) &&
      inner.flat().every((member) => (typeOf(byteOf(member)) ?? 'number') === 'number')
    const isNumbered = sample.every(({ key }, index) => key === String(index))
    const isKeyed = (keys.length >= LEAST_RECORDS || isNumbered) && shareKeys(keys)
    return isKeyed
      ? { shape: 'keyed', others, mayBeIndexed: isFrame && !isNumbered }
      : { shape: 'object', mayBeIndexed: isFrame }
  }

  /** The value of a member such as `"count": 3`. */
  countIn({ key, start }: Member): number | undefined {
    const window = this.#window
    if (!COUNT_KEY.test(key) || typeOf(window.byteAt(start)) !== 'number') return undefined
    return Number(window.slice(start, window.skip(start, skipScalar)).toString())
  }

  /** Where each element of the array at `at` starts, unless there are more than `most` or a fault. */
  elements(at: number, depth: number, most: number): number[] | undefined {
    const window = this.#window
    const starts: number[] = []
    try {
      do {
        const start = window.skipSpace(at + 1)
        if (starts.push(start) > most) return undefined
        at = window.skipSpace(this.#endOf({ key: '', start }, depth))
      } while (window.byteAt(at) === COMMA)
    } catch (error) {
      caught(error)
      return undefined
    }
    const { end, partial } = this.#outline.source
    return window.byteAt(at) === CLOSE_ARRAY || (partial && at === end) ? starts : undefined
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

/** A preview may have cut the last object short. */
function agree([first, ...others]: readonly (readonly string[])[]): boolean {
  return (
    first.length > 0 && others.every((keys) => keys.every((key, index) => key === first[index]))
  )
}

const isYear = (key: string): boolean => /^(1[89]|2[01])\d\d$/.test(key)
const isDay = (key: string): boolean => /^\d{4}-\d\d-\d\d/.test(key)

/** A sorted frame has its row numbers in any order, a filtered one has gaps, and dates are milliseconds. */
function looksIndexed(keys: readonly (readonly string[])[], areColumns: () => boolean): boolean {
  const [first] = keys
  const present = new Set(first)
  if (first.length === MANY_KEYS || first.every((_, index) => present.has(String(index))))
    return true
  if (first.every((key) => /^-?\d{9,10}000$/.test(key))) return true
  const areNumbers = first.every((key) => /^(0|[1-9]\d*)$/.test(key)) && !first.every(isYear)
  const hasGaps = first.some((key, index) => Number(key) !== Number(first[0]) + index)
  const isLong =
    keys.length < LEAST_RECORDS || (hasGaps && first.length >= Math.max(MANY_RECORDS, keys.length))
  if (areNumbers && isLong && keys.length > 1 && first.length > 1) return true
  return first.length >= LEAST_RECORDS && areColumns()
}

function shareKeys(records: readonly (readonly string[])[]): boolean {
  const holders = new Map<string, number>()
  const all = records.flat()
  for (const key of all) holders.set(key, (holders.get(key) ?? 0) + 1)
  const shared = all.filter((key) => 2 * holders.get(key)! > records.length)
  return shared.length > 0 && shared.length >= SHARED_KEYS * all.length
}
