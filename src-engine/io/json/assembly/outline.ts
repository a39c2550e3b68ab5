// Follows quotes and brackets through a chunk of JSON, 64 bytes at a time, without knowing whether
// the chunk starts inside a string: it counts for both cases.
import { runningParity } from '../../../columns/assembly/parity'
import { input } from './memory'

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
    escaped = carry
    carry = 0
    let backslashes = find(at, 0x5c, 0) & ~escaped
    while (backslashes) {
      const bit = backslashes & (0 - backslashes)
      escaped |= bit << 1
      carry = bit >> 63
      backslashes &= ~(bit | (bit << 1))
    }
    const quoted = runningParity(find(at, 0x22, 0) & ~escaped) ^ open
    open = <u64>(<i64>quoted >> 63)

    // Setting bit 5 turns square brackets into braces.
    const opening = find(at, 0x7b, 0x20)
    for (let brackets = opening | find(at, 0x7d, 0x20); brackets; brackets &= brackets - 1) {
      const index = ctz(brackets)
      const step = <i32>((opening >> index) & 1) * 2 - 1
      if ((quoted >> index) & 1) {
        inside += step
        insideLow = min(insideLow, inside)
      } else {
        outside += step
        outsideLow = min(outsideLow, outside)
      }
    }
  }
  outsideDepth = outside
  outsideLowest = outsideLow
  insideDepth = inside
  insideLowest = insideLow
  flips = open !== 0
  endsEscaped = ((escaped >> (length & 63)) & 1) !== 0
}

/** A bit for each of 64 bytes that equals `byte` once the bits of `ignored` are set. */
function find(at: usize, byte: i8, ignored: i8): u64 {
  return (
    findIn16(at, byte, ignored) |
    (findIn16(at + 16, byte, ignored) << 16) |
    (findIn16(at + 32, byte, ignored) << 32) |
    (findIn16(at + 48, byte, ignored) << 48)
  )
}

function findIn16(at: usize, byte: i8, ignored: i8): u64 {
  const bytes = v128.or(v128.load(at), i8x16.splat(ignored))
  return <u64>i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(byte)))
}
