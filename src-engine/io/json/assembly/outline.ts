// Follows quotes and brackets through a chunk of JSON, 64 bytes at a time, without knowing whether
// the chunk starts inside a string: it counts for both cases.
/* oxlint-disable no-loss-of-precision -- in AssemblyScript these are 64-bit integers */
import { runningParity } from '../../../columns/assembly/parity'
import { input } from './memory'

/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const BACKSLASHES = memory.data<u64>([0x5c5c5c5c5c5c5c5c, 0x5c5c5c5c5c5c5c5c], 16)
const QUOTES = memory.data<u64>([0x2222222222222222, 0x2222222222222222], 16)
const OPENING = memory.data<u64>([0x7b7b7b7b7b7b7b7b, 0x7b7b7b7b7b7b7b7b], 16)
const CLOSING = memory.data<u64>([0x7d7d7d7d7d7d7d7d, 0x7d7d7d7d7d7d7d7d], 16)
const BIT_FIVE = memory.data<u64>([0x2020202020202020, 0x2020202020202020], 16)
const EVEN_BITS: u64 = 0x5555555555555555

/** The depth at the end and the lowest depth, relative to the start, if that is outside a string. */
export let outsideDepth: i32 = 0
export let outsideLowest: i32 = 0
/** The same if the chunk starts inside a string. */
export let insideDepth: i32 = 0
export let insideLowest: i32 = 0
/** Whether the chunk holds an odd number of quotes that are not escaped. */
export let flips: bool = false
/** Whether the byte after the chunk is escaped. */
export let endsEscaped: bool = false

export function outline(length: i32, startsEscaped: bool): void {
  let outside = 0
  let outsideLow = 0
  let inside = 0
  let insideLow = 0
  // All ones while a string is open, taking the start as outside.
  let open: u64 = 0
  let carry: u64 = startsEscaped ? 1 : 0
  let escaped: u64 = 0

  for (let offset = 0; offset <= length; offset += 64) {
    const at = input + offset
    const backslashes = inline.always(find(at, BACKSLASHES, false))
    escaped = inline.always(escapedBy(backslashes & ~carry)) | carry
    carry = (backslashes & ~escaped) >> 63
    const quoted =
      inline.always(runningParity(inline.always(find(at, QUOTES, false)) & ~escaped)) ^ open
    open = <u64>(<i64>quoted >> 63)

    const opening = inline.always(find(at, OPENING, true))
    const closing = inline.always(find(at, CLOSING, true))
    outsideLow = inline.always(lowest(outsideLow, outside, opening & ~quoted, closing & ~quoted))
    outside += <i32>(popcnt(opening & ~quoted) - popcnt(closing & ~quoted))
    if (((opening | closing) & quoted) === 0) continue
    insideLow = inline.always(lowest(insideLow, inside, opening & quoted, closing & quoted))
    inside += <i32>(popcnt(opening & quoted) - popcnt(closing & quoted))
  }
  outsideDepth = outside
  outsideLowest = outsideLow
  insideDepth = inside
  insideLowest = insideLow
  flips = open !== 0
  endsEscaped = ((escaped >> (length & 63)) & 1) !== 0
}

/** The bytes that follow an odd number of backslashes. A sum carries through each run that starts odd. */
function escapedBy(backslashes: u64): u64 {
  const following = backslashes << 1
  const oddStarts = backslashes & ~following & ~EVEN_BITS
  return (EVEN_BITS ^ ((oddStarts + backslashes) << 1)) & following
}

/** Lowers `low` to the least depth that the brackets reach from `depth`. */
function lowest(low: i32, depth: i32, opening: u64, closing: u64): i32 {
  if (depth - <i32>popcnt(closing) >= low) return low
  for (; closing; closing &= closing - 1) {
    low = min(low, --depth + <i32>popcnt(opening & (closing ^ (closing - 1))))
  }
  return low
}

/** A bit for each of 64 bytes that equals the one at `byte`. A square bracket may count as a brace. */
function find(at: usize, byte: usize, isBracket: bool): u64 {
  return (
    inline.always(findIn16(at, byte, isBracket)) |
    (inline.always(findIn16(at + 16, byte, isBracket)) << 16) |
    (inline.always(findIn16(at + 32, byte, isBracket)) << 32) |
    (inline.always(findIn16(at + 48, byte, isBracket)) << 48)
  )
}

function findIn16(at: usize, byte: usize, isBracket: bool): u64 {
  const bytes = isBracket ? v128.or(v128.load(at), v128.load(BIT_FIVE)) : v128.load(at)
  return <u64>i8x16.bitmask(i8x16.eq(bytes, v128.load(byte)))
}
