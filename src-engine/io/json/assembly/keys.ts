// The fields that JavaScript has met in this range, by their keys as written.
import { FIELD_WORDS } from '../batch-layout'
import { FIELDS, input, KEY_BYTES, KEY_TABLE_BYTES, KEYS } from './memory'
import { equalBytes } from './tokens'

export const UNDECIDED = 0
export const EXPANDS = 1
export const STAYS_TEXT = 2

/** Bytes that led to a field. */
@unmanaged
export class Lead {
  field: usize
  at: usize
  length: usize
}

@unmanaged
class Key extends Lead {
  parent: usize
}

@unmanaged
export class Field {
  count: i32
  kinds: i32
  index: i32
  /** The number of the last object that had this key. */
  seenIn: i32
  /** What becomes of its arrays of objects. */
  arrays: i32

  /** What came last time: first inside this field, and after it. */
  get inside(): Lead {
    return changetype<Lead>(changetype<usize>(this) + offsetof<Field>())
  }

  get after(): Lead {
    return changetype<Lead>(changetype<usize>(this.inside) + offsetof<Lead>())
  }
}

export let fieldCount = 0

export function fieldAt(index: i32): Field {
  return changetype<Field>(FIELDS + index * FIELD_WORDS * 4)
}

/** Forgets all but the root, which is field 0. */
export function begin(): void {
  memory.fill(KEYS, 0, KEY_TABLE_BYTES)
  fieldCount = 0
  addField()
}

/** Takes a key with its quotes, by its place in the input. `index` is known, or else the next. */
export function learn(parent: i32, index: i32, start: usize, end: usize): void {
  if (index === fieldCount) addField()
  const key = entryOf(fieldAt(parent), input + start, end - start)
  key.field = changetype<usize>(fieldAt(index))
  key.parent = changetype<usize>(fieldAt(parent))
  key.at = input + start
  key.length = end - start
}

export function decide(index: i32, expands: bool): void {
  fieldAt(index).arrays = expands ? EXPANDS : STAYS_TEXT
}

/** The key's entry, or the free one where it belongs, whose field is 0. */
export function entryOf(parent: Field, start: usize, length: usize): Key {
  let hash = parent.index as u32
  for (let at = start; at < start + length; at++) hash = hash * 31 + load<u8>(at)
  let offset = ((hash * 0x9e3779b1) >> 16) * KEY_BYTES
  while (true) {
    const key = changetype<Key>(KEYS + (offset & (KEY_TABLE_BYTES - 1)))
    if (key.field === 0) return key
    if (
      key.parent === changetype<usize>(parent) &&
      key.length === length &&
      equalBytes(key.at, start, length)
    )
      return key
    offset += KEY_BYTES
  }
}

function addField(): void {
  const field = fieldAt(fieldCount)
  memory.fill(changetype<usize>(field), 0, FIELD_WORDS * 4)
  field.index = fieldCount++
}
