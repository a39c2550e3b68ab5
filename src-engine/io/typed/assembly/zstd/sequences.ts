import { copyAhead, copyMatch } from '../copy'
import { bitsIn, top, window } from './bits'
import { accuracyOf } from './fse'
import {
  BASELINE,
  EXTRA_BITS,
  LITERAL_LENGTHS,
  MATCH_LENGTHS,
  NEXT,
  OFFSETS,
  RECENT_OFFSETS,
  STATE_BITS,
  TABLE_BYTES,
} from './work'

/** The three states take up to 26 of a window's 56 bits. */
const SPARE_BITS: u32 = 30

/**
 * Carries out `count` sequences, each some literals and a match that reaches back no further than
 * `start`, and copies the literals that remain. Returns where the output ends, or 0.
 */
export function runSequences(
  work: usize,
  at: usize,
  end: usize,
  count: u32,
  literals: usize,
  literalsEnd: usize,
  start: usize,
  out: usize,
  stop: usize,
): usize {
  let left = bitsIn(at, end)
  if (left < 0) return 0
  let literalState = firstState(work, LITERAL_LENGTHS, at, left)
  left -= accuracyOf(work, LITERAL_LENGTHS)
  let offsetState = firstState(work, OFFSETS, at, left)
  left -= accuracyOf(work, OFFSETS)
  let matchState = firstState(work, MATCH_LENGTHS, at, left)
  left -= accuracyOf(work, MATCH_LENGTHS)
  let offset = load<u32>(work, RECENT_OFFSETS)
  let second = load<u32>(work, RECENT_OFFSETS + 4)
  let third = load<u32>(work, RECENT_OFFSETS + 8)

  while (true) {
    let bits = inline.always(window(at, left))
    const offsetBits = <u32>load<u8>(offsetState, EXTRA_BITS)
    const code = load<u32>(offsetState, BASELINE) + inline.always(top(bits, offsetBits))
    bits <<= offsetBits
    left -= offsetBits
    let matchLength = load<u32>(matchState, BASELINE)
    let literalLength = load<u32>(literalState, BASELINE)
    const matchBits = <u32>load<u8>(matchState, EXTRA_BITS)
    const literalBits = <u32>load<u8>(literalState, EXTRA_BITS)
    const lengthBits = matchBits + literalBits
    if (lengthBits > 0 || offsetBits > SPARE_BITS) {
      bits = inline.always(window(at, left))
      matchLength += inline.always(top(bits, matchBits))
      literalLength += inline.always(top(bits << matchBits, literalBits))
      left -= lengthBits
      bits = inline.always(window(at, left))
    }

    // Codes 1 to 3 name a recent offset, and the next one if there are no literals.
    const recent = code + <u32>(literalLength === 0)
    const older = select<u32>(second, select<u32>(third, offset - 1, recent === 3), recent === 2)
    const chosen = select<u32>(code - 3, select<u32>(offset, older, recent === 1), code > 3)
    third = select<u32>(second, third, recent > 2)
    second = select<u32>(offset, second, recent > 1)
    offset = chosen

    if (literalLength > literalsEnd - literals || literalLength + matchLength > stop - out) return 0
    inline.always(copyAhead(out, literals, literalLength))
    literals += literalLength
    out += literalLength
    if (offset - 1 >= out - start) return 0
    inline.always(copyMatch(out, offset, matchLength))
    out += matchLength
    if (--count === 0) break

    let width = <u32>load<u8>(literalState, STATE_BITS)
    literalState = work + load<u16>(literalState, NEXT) + (inline.always(top(bits, width)) << 3)
    bits <<= width
    left -= width
    width = load<u8>(matchState, STATE_BITS)
    matchState = work + load<u16>(matchState, NEXT) + (inline.always(top(bits, width)) << 3)
    bits <<= width
    left -= width
    width = load<u8>(offsetState, STATE_BITS)
    offsetState = work + load<u16>(offsetState, NEXT) + (inline.always(top(bits, width)) << 3)
    left -= width
  }

  store<u32>(work, offset, RECENT_OFFSETS)
  store<u32>(work, second, RECENT_OFFSETS + 4)
  store<u32>(work, third, RECENT_OFFSETS + 8)
  return left === 0 ? append(out, stop, literals, literalsEnd - literals) : 0
}

/** Returns where the copy ends, or 0 if it does not fit. */
export function append(out: usize, stop: usize, from: usize, length: usize): usize {
  if (length > stop - out) return 0
  memory.copy(out, from, length)
  return out + length
}

function firstState(work: usize, kind: u32, at: usize, left: i32): usize {
  return work + kind * TABLE_BYTES + (top(window(at, left), accuracyOf(work, kind)) << 3)
}
