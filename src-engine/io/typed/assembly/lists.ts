// Lists of single values as JSON text. Texts are laid out as the functions of texts.ts do.
import { copyAhead } from './copy'

/** By control character, the letter of its short escape, or else `u`. */
const LETTERS = memory.data<u8>([
  117, 117, 117, 117, 117, 117, 117, 117, 98, 116, 110, 117, 102, 114,
])
const WORD_NULL = 0x6c6c756e

/** The size of the texts as JSON strings. */
export function quotedBytes(at: usize, offsets: usize, count: u32): f64 {
  let size = (<u64>count) << 1
  for (const end = at + load<u32>(offsets + (count << 2)); at < end; at++) {
    const letter = inline.always(escapeOf(load<u8>(at)))
    size += letter === 0 ? 1 : letter === 117 ? 6 : 2
  }
  return <f64>size
}

/** Spells each text as `JSON.stringify` does. */
export function quoteTexts(at: usize, offsets: usize, count: u32, out: usize, ends: usize): void {
  let to = out
  store<u32>(ends, 0)
  for (let i: u32 = 1, from = at; i <= count; i++) {
    store<u8>(to++, 34)
    for (const end = at + load<u32>(offsets + (i << 2)); from < end; from++) {
      const byte = <u32>load<u8>(from)
      const letter = inline.always(escapeOf(byte))
      store<u16>(to, letter ? 92 | (letter << 8) : byte)
      to += letter ? 2 : 1
      if (letter !== 117) continue
      const low = byte & 15
      store<u32>(to, 0x303030 | ((byte >> 4) << 16) | ((low + (low < 10 ? 48 : 87)) << 24))
      to += 4
    }
    store<u8>(to++, 34)
    store<u32>(ends + (i << 2), to - out)
  }
}

/** What follows the backslash, or 0 for a byte that needs none. */
function escapeOf(byte: u32): u32 {
  if (byte >= 32) return byte === 34 || byte === 92 ? byte : 0
  return byte < 14 ? <u32>load<u8>(LETTERS + byte) : 117
}

/** The size of the texts that the words name. */
export function namedBytes(offsets: usize, words: usize, count: u32): f64 {
  let size: u64 = 0
  for (const stop = words + (count << 2); words < stop; words += 4) {
    const offset = offsets + (load<u32>(words) << 2)
    size += load<u32>(offset, 4) - load<u32>(offset)
  }
  return <f64>size
}

/**
 * Joins `count` entries into a text for each list, and writes a level of 0 or 1 for each row. An entry
 * has an item from the level `item` on, and a list from one below. At `full`, the item is the text that
 * the next word names. If the first entries go on with a list, they make a row that starts with a comma.
 * The output takes at most 6 bytes an entry besides the items. Returns the rows, or -1 for wrong levels.
 */
export function joinLists(
  definitions: usize,
  repetitions: usize,
  count: u32,
  item: u32,
  full: u32,
  texts: usize,
  offsets: usize,
  words: usize,
  out: usize,
  ends: usize,
  levels: usize,
): i32 {
  let rows = 0
  let to = out
  store<u32>(ends, 0)
  for (let i: u32 = 0, last = item; i < count; i++) {
    const level = load<u32>(definitions + (i << 2))
    const goesOn = load<u32>(repetitions + (i << 2)) !== 0
    if (goesOn && min(last, level) < item) return -1
    last = level
    if (goesOn && i > 0) to--
    else {
      store<u32>(levels + (rows++ << 2), <u32>(level + 1 >= item))
      if (level + 1 < item) continue
      ends += 4
    }
    store<u8>(to++, goesOn ? 44 : 91)
    if (level === full) {
      const offset = offsets + (load<u32>(words) << 2)
      const length = load<u32>(offset, 4) - load<u32>(offset)
      inline.always(copyAhead(to, texts + load<u32>(offset), length))
      to += length
      words += 4
    } else if (level >= item) {
      store<u32>(to, WORD_NULL)
      to += 4
    }
    store<u8>(to++, 93)
    store<u32>(ends, to - out)
  }
  return rows
}

export function countUp(at: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i++) store<u32>(at + (i << 2), i)
}
