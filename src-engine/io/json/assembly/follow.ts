// Turns ordinary records into a batch of cells. Each function takes the address where a value
// starts and returns the one after it, or 0 to leave the whole record to JavaScript.
import { parseDecimal } from '../../csv/assembly/decimal'
import { parseTimestamp } from '../../csv/assembly/timestamp'
import { BATCH_DEFERRED, BATCH_SLOTS, DEFERRED_WORDS } from '../batch-layout'
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DOT,
  LETTER_E,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  ZERO,
} from '../characters'
import { BOOLEAN, EMPTY, NULL, NUMBER, STRING, VERBATIM } from '../kinds'
// oxlint-disable-next-line typescript/consistent-type-imports -- AssemblyScript has no such imports.
import { entryOf, EXPANDS, Field, fieldAt, fieldCount, Lead, STAYS_TEXT } from './keys'
import { BOUNDS, DEFERRED, input, NUMBERS, PLACES } from './memory'
import { tidyContainer, tidyString } from './tidy'
import {
  byteAt,
  equalBytes,
  skipBareValue,
  skipContainer,
  skipDecimal,
  skipPlainText,
  skipRestOfString,
  skipSpace,
  skipWord,
  WORD_NULL,
  WORD_TRUE,
} from './tokens'
import {
  startsWrapper,
  unwrap,
  unwraps,
  wrappedEnd,
  wrappedKind,
  wrappedNumber,
  wrappedStart,
} from './wrappers'

export let slotCount = 0
export let deferredCount = 0

let firstSlot = 0
let rows = 0
let objects = 0
let mostDepth = 0

/** Takes records from `start` in the input for as long as it can, and returns where the last ends. */
export function follow(start: usize, depth: i32, depthLimit: i32, slot: i32, row: i32): usize {
  for (let index = 0; index < fieldCount; index++) {
    fieldAt(index).count = 0
    fieldAt(index).seenIn = 0
  }
  slotCount = deferredCount = objects = 0
  firstSlot = slot
  rows = row
  mostDepth = depthLimit
  let done = input + start
  for (let at = done; ;) {
    const slots = slotCount
    const deferred = deferredCount
    at = element(fieldAt(0), at, depth)
    if (at === 0) {
      slotCount = slots
      deferredCount = deferred
      dropUnfinishedCells()
      break
    }
    done = at
    at = skipSpace(at)
    if (depth === 0) continue
    if (byteAt(at) !== COMMA) break
    at = skipSpace(at + 1)
  }
  tidyDeferred()
  return done - input
}

/** This changes the input, so it waits until the records are known to be taken. */
function tidyDeferred(): void {
  const stop = DEFERRED + deferredCount * DEFERRED_WORDS * 4
  deferredCount = 0
  for (let entry = DEFERRED; entry < stop; entry += DEFERRED_WORDS * 4) {
    if (tidyCell(fieldAt(load<i32>(entry)), load<i32>(entry, 4), load<i32>(entry, 8))) continue
    memory.copy(DEFERRED + deferredCount++ * DEFERRED_WORDS * 4, entry, DEFERRED_WORDS * 4)
  }
}

function tidyCell(field: Field, index: i32, depth: i32): bool {
  const cell = field.index * BATCH_SLOTS + index
  const places = PLACES + cell * 12
  const start = input + load<usize>(places, 4)
  let end = input + load<usize>(places, 8)
  const byte = byteAt(start)
  if (byte === QUOTE) end = tidyString(start, end)
  else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT)
    end = tidyContainer(start, end, mostDepth - depth)
  else return false
  if (end === 0) return false
  field.kinds |= byte === QUOTE ? STRING : end - start === 2 ? EMPTY : VERBATIM
  store<usize>(places, start - input + usize(byte === QUOTE), 4)
  store<usize>(places, end - input, 8)
  store<f64>(NUMBERS + cell * 8, NaN)
  return true
}

function dropUnfinishedCells(): void {
  for (let index = 0; index < fieldCount; index++) {
    const field = fieldAt(index)
    const places = PLACES + index * BATCH_SLOTS * 12
    while (field.count > 0 && load<i32>(places + (field.count - 1) * 12) >= firstSlot + slotCount)
      field.count--
  }
}

/** An object that has a slot of its own. */
function element(field: Field, at: usize, depth: i32): usize {
  if (byteAt(at) !== OPEN_OBJECT || slotCount === BATCH_SLOTS) return 0
  const slot = slotCount++
  const firstRow = rows
  at = object(field, at, depth, firstSlot + slot)
  if (rows === firstRow) rows++
  store<i32>(BOUNDS + 8 * slot, firstRow)
  store<i32>(BOUNDS + 8 * slot, rows, 4)
  return at
}

function object(parent: Field, start: usize, depth: i32, slot: i32): usize {
  if (depth >= mostDepth) return 0
  const id = ++objects
  let at = start + 1
  let next = parent.inside
  while (true) {
    const known = next.at
    const length = next.length
    if (next.field === 0 || !inline.always(equalBytes(known, at, length))) {
      const first = next === parent.inside
      const mark = skipSpace(at)
      if (byteAt(mark) === CLOSE_OBJECT) return first ? 0 : mark + 1
      if (!first && byteAt(mark) !== COMMA) return 0
      if (!lookUp(parent, next, at, first ? mark : skipSpace(mark + 1))) return 0
    }
    const field = changetype<Field>(next.field)
    if (field.seenIn === id) return 0
    field.seenIn = id
    at += next.length
    if (byteAt(at) <= 0x20) at = skipSpace(at)
    at = inline.always(value(field, at, depth + 1, slot))
    if (at === 0) return 0
    next = field.after
  }
}

/** Makes `lead` the bytes from `start` to the value of the key at `keyAt`, if that key is known. */
function lookUp(parent: Field, lead: Lead, start: usize, keyAt: usize): bool {
  const keyEnd = byteAt(keyAt) === QUOTE ? skipRestOfString(keyAt + 1) : 0
  if (keyEnd === 0) return false
  const colon = skipSpace(keyEnd)
  lead.field = byteAt(colon) === COLON ? entryOf(parent, keyAt, keyEnd - keyAt).field : 0
  lead.at = start
  lead.length = skipSpace(colon + 1) - start
  return lead.field !== 0
}

function value(field: Field, at: usize, depth: i32, slot: i32): usize {
  const byte = byteAt(at)
  if (u32(byte - ZERO) < 10 || (byte === MINUS && u32(byteAt(at + 1) - ZERO) < 10)) {
    let end = inline.always(skipDecimal(at + 1))
    if ((byteAt(end) | 0x20) === LETTER_E) end = skipBareValue(end)
    const number = inline.always(parseDecimal(at, end, DOT))
    if (isNaN(number)) return defer(field, at, skipBareValue(end), depth, slot)
    return inline.always(add(field, NUMBER, slot, at, end, number))
  }
  if (byte === QUOTE) {
    const end = inline.always(skipPlainText(at + 1))
    if (byteAt(end) !== QUOTE) return defer(field, at, skipRestOfString(end), depth, slot)
    const date = byteAt(at + 5) === MINUS && end - at > 10 ? parseTimestamp(at + 1, end) : NaN
    return inline.always(add(field, STRING, slot, at + 1, end, date)) + 1
  }
  return otherValue(field, at, depth, slot)
}

function otherValue(field: Field, at: usize, depth: i32, slot: i32): usize {
  const word = load<i32>(at)
  if (word === WORD_NULL) {
    field.kinds |= NULL
    return at + 4
  }
  const end = inline.always(skipWord(at))
  if (end !== 0) return add(field, BOOLEAN, slot, at, end, f64(word === WORD_TRUE))
  if (byteAt(at) !== OPEN_OBJECT && byteAt(at) !== OPEN_ARRAY) return 0
  const first = skipSpace(at + 1)
  if (byteAt(at) === OPEN_OBJECT) {
    const after =
      unwraps && startsWrapper(first) && depth + 2 < mostDepth ? unwrap(first, false) : 0
    if (after !== 0) {
      add(field, wrappedKind, slot, wrappedStart, wrappedEnd, wrappedNumber)
      return after
    }
    return byteAt(first) === CLOSE_OBJECT
      ? defer(field, at, first + 1, depth, slot)
      : object(field, at, depth, slot)
  }
  if (field.arrays === STAYS_TEXT || byteAt(skipNulls(first)) !== OPEN_OBJECT) {
    return defer(field, at, skipContainer(at), depth, slot)
  }
  return field.arrays === EXPANDS ? expand(field, first, depth + 1) : 0
}

/** From the first element of an array. */
function skipNulls(at: usize): usize {
  while (load<i32>(at) === WORD_NULL) {
    at = skipSpace(at + 4)
    if (byteAt(at) !== COMMA) break
    at = skipSpace(at + 1)
  }
  return at
}

function expand(field: Field, at: usize, depth: i32): usize {
  while (true) {
    at = element(field, at, depth)
    if (at === 0) return 0
    at = skipSpace(at)
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_ARRAY ? at + 1 : 0
    at = skipSpace(at + 1)
  }
}

/** Keeps a cell's place for a value that is checked and read after the batch, if need be by JavaScript. */
function defer(field: Field, start: usize, end: usize, depth: i32, slot: i32): usize {
  if (end === 0 || deferredCount === BATCH_DEFERRED) return 0
  const entry = DEFERRED + deferredCount++ * DEFERRED_WORDS * 4
  store<i32>(entry, field.index)
  store<i32>(entry, field.count, 4)
  store<i32>(entry, depth, 8)
  return add(field, 0, slot, start, end, 0)
}

function add(field: Field, kind: i32, slot: i32, start: usize, end: usize, number: f64): usize {
  const cell = field.index * BATCH_SLOTS + field.count++
  field.kinds |= kind
  const places = PLACES + cell * 12
  store<i32>(places, slot)
  store<usize>(places, start - input, 4)
  store<usize>(places, end - input, 8)
  store<f64>(NUMBERS + cell * 8, number)
  return end
}
