import { isDigit } from '../../columns/parse/bytes.ts'
import { copyBytes } from '../../columns/text-bytes.ts'
import { LIMITS } from '../limits.ts'
import { addNumber } from './add-number.ts'
import type { Cells, Slots } from './cells.ts'
import { BOOLEAN, EMPTY, NULL, STRING, VERBATIM } from './kinds.ts'
import {
  BACKSLASH,
  CAPITAL_N,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  isSpace,
  LETTER_F,
  LETTER_N,
  LETTER_T,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from './characters.ts'
import { Fault } from './fault.ts'
import { Prediction, type Field, type FieldTree } from './fields.ts'
import { Follower } from './follower.ts'
import {
  enter,
  firstPresent,
  skipColon,
  skipComma,
  skipElements,
  skipEscape,
  skipKey,
  skipLongText,
  skipSpace,
  skipValue,
  skipWord,
} from './scan.ts'
import type { Scanner } from './scanner.ts'
import { addWrapped, isWrapperKey } from './typed-wrappers.ts'
import { compact, decodeString, unescape } from './unescape.ts'

/** Values that a table cannot hold as they are: half a surrogate pair, and `NaN`. */
export interface Replacements {
  surrogate?: number
  notANumber?: number
}

/** The name of the column for rows that are bare values. */
export const VALUE_NAME = 'value'

/**
 * Turns the records of one range into cells. Each method takes the position where a value starts
 * and returns the position after it. Strings and JSON text are tidied in place, in `bytes`.
 */
export class RecordParser {
  /** Where in the range each kind of replacement was first made. */
  readonly replaced: Replacements = {}
  readonly #bytes: Buffer
  readonly #view: DataView
  readonly #tree: FieldTree
  readonly #slots: Slots
  readonly #follower: Follower | undefined
  readonly #header: readonly string[]
  /** Whether MongoDB's wrappers are their values. */
  readonly #unwraps: boolean
  /** The fields of rows that are arrays, by position. */
  readonly #positions: Field[] = []
  #objects = 0
  #lastAllowedRow = 0

  constructor(
    bytes: Buffer,
    scanner: Scanner | undefined,
    tree: FieldTree,
    slots: Slots,
    header: readonly string[],
    unwraps = true,
  ) {
    this.#unwraps = unwraps
    this.#bytes = bytes
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.#tree = tree
    this.#slots = slots
    this.#follower = scanner && new Follower(scanner, tree.root, slots, this.#value.bind(this))
    scanner?.setUnwraps(unwraps)
    this.#header = header
    for (let index = 0; index < header.length; index++) this.#position(index, 0).cells.kinds = NULL
  }

  /** Reads one record or more, and returns the end of the last. */
  records(at: number, depth: number): number {
    const end = this.#follower?.follow(at, depth) ?? at
    return end > at ? end : this.#record(at, depth)
  }

  /** Makes one row of a record, or several if it holds an array of objects. */
  #record(at: number, depth: number): number {
    if (depth === 0 && this.#bytes[at] === OPEN_ARRAY) {
      // A line that is an empty array is a page without records.
      const next = skipSpace(this.#bytes, at + 1)
      if (this.#bytes[next] === CLOSE_ARRAY) return next + 1
    }
    const slots = this.#slots
    const { root } = this.#tree
    const slot = slots.open()
    this.#lastAllowedRow = slots.rows + LIMITS.jsonExpandedRows
    if (this.#bytes[at] !== OPEN_ARRAY) at = this.#element(root, at, depth, slot)
    else if (this.#header.length === 0 && this.#holdsObjects(at)) at = this.#expand(root, at, depth)
    else at = this.#positional(at, depth, slot)
    slots.close(slot)
    return at
  }

  /** Makes one row with one cell, whatever the value is. */
  cell(field: Field, at: number, depth: number): number {
    const slot = this.#slots.open()
    this.#slots.close(slot)
    const isObject = this.#bytes[at] === OPEN_OBJECT
    return (
      (isObject && this.#wrapped(field, at, depth, slot)) ||
      this.#leaf(field.cells, at, depth, slot)
    )
  }

  /** Makes the rows of a member of an object, with its key as text in `keys`. */
  keyed(keys: Field, at: number, depth: number): number {
    const valueAt = skipColon(this.#bytes, skipKey(this.#bytes, at))
    const slot = this.#slots.open()
    this.#lastAllowedRow = this.#slots.rows + LIMITS.jsonExpandedRows
    this.#string(keys.cells, at + 1, slot)
    keys.cells.kinds |= VERBATIM
    const end = this.#element(this.#tree.root, valueAt, depth, slot)
    this.#slots.close(slot)
    return end
  }

  /** Makes one row of an object, or of an array as if its keys were 1, 2 and so on. */
  members(at: number): void {
    const tree = this.#tree
    const slot = this.#slots.open()
    this.#slots.close(slot)
    if (this.#bytes[at] === OPEN_OBJECT) return void this.#object(tree.root, at, 0, slot)
    let index = 0
    skipElements(this.#bytes, at, 0, (start) => {
      const field = (this.#positions[index++] ??= tree.child(tree.root, String(index), start))
      this.#value(field, start, 1, slot)
    })
  }

  #element(field: Field, at: number, depth: number, slot: number): number {
    const byte = this.#bytes[at]
    if (byte === OPEN_OBJECT) {
      return (
        (field.parent && this.#wrapped(field, at, depth, slot)) ||
        this.#object(field, at, depth, slot)
      )
    }
    if (byte === LETTER_N) return skipWord(this.#bytes, at, 'null')
    const owner = field.parent ? field : this.#tree.child(field, VALUE_NAME, at)
    return this.#leaf(owner.cells, at, depth, slot)
  }

  #object(parent: Field, start: number, depth: number, slot: number): number {
    if (depth >= LIMITS.jsonDepth) throw new Fault('depth', start)
    const bytes = this.#bytes
    const object = this.#objects++
    let at = start + 1
    let next = parent.inside
    for (;;) {
      let field = next.field
      if (field !== undefined && next.matches(this.#view, at, bytes.length)) {
        at += next.length
        if (isSpace(bytes[at])) at = skipSpace(bytes, at)
      } else {
        let keyAt = skipSpace(bytes, at)
        if (bytes[keyAt] === CLOSE_OBJECT) {
          return next === parent.inside ? this.#empty(parent.cells, start, keyAt, slot) : keyAt + 1
        }
        if (next !== parent.inside) keyAt = skipComma(bytes, keyAt, CLOSE_OBJECT)
        const keyEnd = skipKey(bytes, keyAt)
        const valueAt = skipColon(bytes, keyEnd)
        field = this.#find(parent, keyAt, keyEnd)
        next.set(field, at, valueAt)
        at = valueAt
      }
      field = this.#tree.occurrenceOf(field, object, at)
      // The two common cases come first, so that the compiler puts them inside this loop.
      const byte = bytes[at]
      if (isDigit(byte)) at = addNumber(field.cells, bytes, at, slot)
      else if (byte === QUOTE) at = this.#string(field.cells, at + 1, slot)
      else at = this.#value(field, at, depth + 1, slot)
      next = field.after
    }
  }

  #find(parent: Field, start: number, end: number): Field {
    const bytes = this.#bytes
    let hash = 0
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0x3fffffff
    const byHash = (parent.byHash ??= new Map())
    let known = byHash.get(hash)
    if (known?.matches(this.#view, start, bytes.length)) return known.field!
    const key = decodeString(bytes, start, end, () => this.#noteSurrogate(start))
    const field = this.#tree.child(parent, key, start)
    if (!known) byHash.set(hash, (known = new Prediction()))
    known.set(field, start, end)
    // It would take a wrapper for an ordinary object.
    if (!this.#unwraps || !isWrapperKey(key)) this.#follower?.learn(field, start, end)
    return field
  }

  #value(field: Field, at: number, depth: number, slot: number): number {
    const byte = this.#bytes[at]
    if (byte === OPEN_OBJECT) {
      return this.#wrapped(field, at, depth, slot) || this.#object(field, at, depth, slot)
    }
    if (byte === OPEN_ARRAY && this.#holdsObjects(at)) {
      if (field.expands === undefined) {
        const expands = this.#tree.decide(field, at)
        this.#follower?.decide(field, expands)
      }
      if (field.expands) return this.#expand(field, at, depth)
    }
    return this.#leaf(field.cells, at, depth, slot)
  }

  #wrapped({ cells }: Field, at: number, depth: number, slot: number): number {
    return this.#unwraps ? addWrapped(cells, this.#bytes, at, depth, slot) : 0
  }

  #holdsObjects(at: number): boolean {
    return this.#bytes[firstPresent(this.#bytes, at)] === OPEN_OBJECT
  }

  #expand(field: Field, at: number, depth: number): number {
    const bytes = this.#bytes
    const slots = this.#slots
    for (at = enter(bytes, at, depth); ; at = skipComma(bytes, at, CLOSE_ARRAY)) {
      if (slots.rows >= this.#lastAllowedRow) throw new Fault('expansion', at)
      const slot = slots.open()
      at = skipSpace(bytes, this.#element(field, at, depth + 1, slot))
      slots.close(slot)
      if (bytes[at] === CLOSE_ARRAY) return at + 1
    }
  }

  #positional(at: number, depth: number, slot: number): number {
    const bytes = this.#bytes
    const object = this.#objects++
    at = enter(bytes, at, depth)
    if (bytes[at] === CLOSE_ARRAY) return at + 1
    for (let index = 0; ; index++) {
      const field = this.#tree.occurrenceOf(this.#position(index, at), object, at)
      at = skipSpace(bytes, this.#value(field, at, depth + 1, slot))
      if (bytes[at] === CLOSE_ARRAY) return at + 1
      at = skipComma(bytes, at, CLOSE_ARRAY)
    }
  }

  #position(index: number, at: number): Field {
    const tree = this.#tree
    return (this.#positions[index] ??= tree.child(
      tree.root,
      this.#header[index] ?? `column_${index + 1}`,
      at,
    ))
  }

  #leaf(cells: Cells, at: number, depth: number, slot: number): number {
    const bytes = this.#bytes
    const byte = bytes[at]
    if (byte === QUOTE) return this.#string(cells, at + 1, slot)
    if (byte < CAPITAL_N) return addNumber(cells, bytes, at, slot)
    const end = skipValue(bytes, at, depth)
    if (byte === CAPITAL_N) this.replaced.notANumber ??= at
    if (byte === LETTER_N || byte === CAPITAL_N) cells.kinds |= NULL
    else if (byte === LETTER_T) cells.add(BOOLEAN, slot, at, end, 1)
    else if (byte === LETTER_F) cells.add(BOOLEAN, slot, at, end, 0)
    else {
      const compactEnd = compact(bytes, at, end)
      cells.add(compactEnd - at === 2 ? EMPTY : VERBATIM, slot, at, compactEnd, 0)
    }
    return end
  }

  #string(cells: Cells, start: number, slot: number): number {
    const end = skipLongText(this.#bytes, this.#view, start)
    if (this.#bytes[end] !== QUOTE) return this.#escapedString(cells, start, end, slot)
    cells.add(STRING, slot, start, end, NaN)
    return end + 1
  }

  /** Closes up the text behind each escape as it goes. */
  #escapedString(cells: Cells, start: number, at: number, slot: number): number {
    const bytes = this.#bytes
    const view = this.#view
    let out = at
    while (bytes[at] !== QUOTE) {
      let run = skipEscape(bytes, at)
      // The halves of a surrogate pair must be resolved together.
      while (bytes[run] === BACKSLASH) run = skipEscape(bytes, run)
      out = unescape(bytes, at, run, out, this.#noteSurrogate)
      at = skipLongText(bytes, view, run)
      copyBytes(view, run, view, out, at - run)
      out += at - run
    }
    cells.add(STRING, slot, start, out, NaN)
    return at + 1
  }

  #empty(cells: Cells, open: number, close: number, slot: number): number {
    this.#bytes[open + 1] = CLOSE_OBJECT
    cells.add(EMPTY, slot, open, open + 2, 0)
    return close + 1
  }

  readonly #noteSurrogate = (at: number): void => {
    this.replaced.surrogate ??= at
  }
}
