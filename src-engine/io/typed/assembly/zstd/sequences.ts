import { copyAhead, copyMatch } from '../copy'
import { bitsFrom, bitsIn, top, window } from './bits'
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

/** What one load gives of a sequence's bits. Those of the three states, at most 26, are lowest. */
const LOADED_BITS: u32 = 52

/** Lists `count` sequences as words: the length of the literals and of the match, and its offset's code. */
export function readSequences(work: usize, at: usize, end: usize, count: u32): bool {
  let out = work + SEQUENCES
  let left = bitsIn(at, end)
  if (left < 0) return false
  let literal = firstState(work, LITERAL_LENGTHS, at, left)
  left -= accuracyOf(work, LITERAL_LENGTHS)
  let offset = firstState(work, OFFSETS, at, left)
  left -= accuracyOf(work, OFFSETS)
  let match = firstState(work, MATCH_LENGTHS, at, left)
  left -= accuracyOf(work, MATCH_LENGTHS)

  for (const last = out + 12 * (count - 1); out < last; out += 12) {
    // The bits of the states add up in the low byte, and the extra ones in the high byte.
    const widths =
      <u32>load<u16>(literal, STATE_BITS) +
      <u32>load<u16>(match, STATE_BITS) +
      <u32>load<u16>(offset, STATE_BITS)
    const total = (widths & 255) + (widths >> 8)
    // Four bits too many make each state's number the address of its entry.
    let bits = load<u64>(at + (left >> 3) - 7) >> <u64>(LOADED_BITS + (left & 7) - total)
    if (total > LOADED_BITS) {
      inline.always(listApart(at, left, literal, match, offset, out))
      bits = inline.always(bitsFrom(at, left - total - 4))
    } else inline.always(list(bits >> <u64>(widths + 4), literal, match, offset, out))
    left -= total
    const offsetBits = bits
    bits >>= <u64>load<u8>(offset, STATE_BITS)
    offset = inline.always(nextState(offset, offsetBits))
    literal = inline.always(nextState(literal, bits >> <u64>load<u8>(match, STATE_BITS)))
    match = inline.always(nextState(match, bits))
  }
  return listApart(at, left, literal, match, offset, out) === 0
}

function list(bits: u64, literal: usize, match: usize, offset: usize, out: usize): void {
  store<u32>(out, inline.always(valueOf(literal, bits)))
  bits >>= <u64>load<u8>(literal, EXTRA_BITS)
  store<u32>(out, inline.always(valueOf(match, bits)), 4)
  bits >>= <u64>load<u8>(match, EXTRA_BITS)
  store<u32>(out, inline.always(valueOf(offset, bits)), 8)
}

/** The same with a load for each value. Returns the bits that are left. */
function listApart(
  at: usize,
  left: i32,
  literal: usize,
  match: usize,
  offset: usize,
  out: usize,
): i32 {
  left -= load<u8>(offset, EXTRA_BITS)
  store<u32>(out, inline.always(valueOf(offset, inline.always(bitsFrom(at, left)))), 8)
  left -= load<u8>(match, EXTRA_BITS)
  store<u32>(out, inline.always(valueOf(match, inline.always(bitsFrom(at, left)))), 4)
  left -= load<u8>(literal, EXTRA_BITS)
  store<u32>(out, inline.always(valueOf(literal, inline.always(bitsFrom(at, left)))))
  return left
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
  let offset = load<u32>(work, RECENT_OFFSETS)
  let second = load<u32>(work, RECENT_OFFSETS + 4)
  let third = load<u32>(work, RECENT_OFFSETS + 8)
  for (let at = work + SEQUENCES, end = at + 12 * count; at < end; at += 12) {
    const literalLength = load<u32>(at)
    // Codes 1 to 3 name a recent offset, and the next one if there are no literals.
    const code = load<u32>(at, 8)
    const recent = code + <u32>(literalLength === 0)
    const older = select<u32>(second, select<u32>(third, offset - 1, recent === 3), recent === 2)
    const chosen = select<u32>(code - 3, select<u32>(offset, older, recent === 1), code > 3)
    third = select<u32>(second, third, recent > 2)
    second = select<u32>(offset, second, recent > 1)
    offset = chosen

    const matchLength = load<u32>(at, 4)
    const match = out + literalLength
    if (literals + literalLength > literalsEnd) return 0
    if (match + matchLength > stop) return 0
    if (offset - 1 >= match - start) return 0
    v128.store(out, v128.load(literals))
    if (literalLength > 16) inline.always(copyAhead(out, literals, literalLength))
    literals += literalLength
    // A load of eight bytes can often be served by one of the last stores, which a wider one waits for.
    store<u64>(match, load<u64>(match - offset))
    store<u64>(match, load<u64>(match - offset, 8), 8)
    if (matchLength > 16 || offset < 8) inline.always(copyMatch(match, offset, matchLength))
    out = match + matchLength
  }
  store<u32>(work, offset, RECENT_OFFSETS)
  store<u32>(work, second, RECENT_OFFSETS + 4)
  store<u32>(work, third, RECENT_OFFSETS + 8)
  return append(out, stop, literals, literalsEnd - literals)
}

/** Returns where the copy ends, or 0 if it does not fit. */
export function append(out: usize, stop: usize, from: usize, length: usize): usize {
  if (length > stop - out) return 0
  memory.copy(out, from, length)
  return out + length
}

function valueOf(state: usize, bits: u64): u32 {
  return load<u32>(state, BASELINE) + (<u32>bits & load<u32>(state, EXTRA_MASK))
}

function nextState(state: usize, bits: u64): usize {
  return load<u32>(state, NEXT) + (<u32>bits & load<u16>(state, STATE_MASK))
}

function firstState(work: usize, kind: u32, at: usize, left: i32): usize {
  return work + kind * TABLE_BYTES + (top(window(at, left), accuracyOf(work, kind)) << 4)
}
