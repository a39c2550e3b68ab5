import { copyAhead, copyMatch } from '../copy'
import { bitsIn, top, window } from './bits'
import { accuracyOf } from './fse'
import {
  BASELINE,
  EXTRA_BITS,
  EXTRA_MASK,
  STATE_MASK,
  LITERAL_LENGTHS,
  MATCH_LENGTHS,
  NEXT,
  OFFSETS,
  RECENT_OFFSETS,
  SEQUENCES,
  STATE_BITS,
  TABLE_BYTES,
} from './work'

/** The three states take up to 26 of a window's 56 bits. */
const SPARE_BITS: u32 = 30

/** Lists `count` sequences as words: the length of the literals and of the match, and its offset. */
export function readSequences(work: usize, at: usize, end: usize, count: u32): bool {
  let out = work + SEQUENCES
  const last = out + 12 * (count - 1)
  let left = bitsIn(at, end)
  if (left < 0) return false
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
    bits = rotl<u64>(bits, offsetBits)
    const code = inline.always(valueOf(offsetState, bits))
    left -= offsetBits
    let matchLength = load<u32>(matchState, BASELINE)
    let literalLength = load<u32>(literalState, BASELINE)
    const matchBits = <u32>load<u8>(matchState, EXTRA_BITS)
    const literalBits = <u32>load<u8>(literalState, EXTRA_BITS)
    const lengthBits = matchBits + literalBits
    if (lengthBits > 0 || offsetBits > SPARE_BITS) {
      bits = rotl<u64>(inline.always(window(at, left)), matchBits)
      matchLength = inline.always(valueOf(matchState, bits))
      literalLength = inline.always(valueOf(literalState, rotl<u64>(bits, literalBits)))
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

    store<u32>(out, literalLength)
    store<u32>(out, matchLength, 4)
    store<u32>(out, offset, 8)
    if (out === last) break
    out += 12

    let width = <u32>load<u8>(literalState, STATE_BITS)
    bits = rotl<u64>(bits, width)
    literalState = inline.always(nextState(literalState, bits))
    left -= width
    width = <u32>load<u8>(matchState, STATE_BITS)
    bits = rotl<u64>(bits, width)
    matchState = inline.always(nextState(matchState, bits))
    left -= width
    width = <u32>load<u8>(offsetState, STATE_BITS)
    bits = rotl<u64>(bits, width)
    offsetState = inline.always(nextState(offsetState, bits))
    left -= width
  }

  store<u32>(work, offset, RECENT_OFFSETS)
  store<u32>(work, second, RECENT_OFFSETS + 4)
  store<u32>(work, third, RECENT_OFFSETS + 8)
  return left === 0
}

/**
 * Carries out the listed sequences, whose matches reach back no further than `start`, and copies the
 * literals that remain. Returns where the output ends, or 0.
 */
export function runSequences(
  work: usize,
  count: u32,
  literals: usize,
  literalsEnd: usize,
  start: usize,
  out: usize,
  stop: usize,
): usize {
  for (let at = work + SEQUENCES, end = at + 12 * count; at < end; at += 12) {
    const literalLength = load<u32>(at)
    const matchLength = load<u32>(at, 4)
    const offset = load<u32>(at, 8)
    const match = out + literalLength
    if (
      literals + literalLength > literalsEnd ||
      match + matchLength > stop ||
      offset - 1 >= match - start
    )
      return 0
    v128.store(out, v128.load(literals))
    if (literalLength > 16) inline.always(copyAhead(out, literals, literalLength))
    literals += literalLength
    if (matchLength > min<u32>(offset, 32)) inline.always(copyMatch(match, offset, matchLength))
    else {
      const second = v128.load(match - offset, 16)
      v128.store(match, v128.load(match - offset))
      v128.store(match, second, 16)
    }
    out = match + matchLength
  }
  return append(out, stop, literals, literalsEnd - literals)
}

/** Returns where the copy ends, or 0 if it does not fit. */
export function append(out: usize, stop: usize, from: usize, length: usize): usize {
  if (length > stop - out) return 0
  memory.copy(out, from, length)
  return out + length
}

/** The bits that were read last have been rotated to the low end. */
function valueOf(state: usize, bits: u64): u32 {
  return load<u32>(state, BASELINE) + (<u32>bits & load<u32>(state, EXTRA_MASK))
}

function nextState(state: usize, bits: u64): usize {
  return load<u32>(state, NEXT) + ((<u32>bits & load<u16>(state, STATE_MASK)) << 4)
}

function firstState(work: usize, kind: u32, at: usize, left: i32): usize {
  return work + kind * TABLE_BYTES + (top(window(at, left), accuracyOf(work, kind)) << 4)
}
