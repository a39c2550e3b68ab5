/* oxlint-disable no-loss-of-precision -- whole numbers have 64 bits here */
// Quotes, escapes and guards UTF-8 text, sixteen bytes at a time. text-rules.ts lays out the rules.
import { append, HEADER } from './cell'

/** True if the text holds a letter. */
declare function holdsLetter(start: usize, end: usize): bool

// A set of bytes is two tables: a byte is in it if the entries for its two halves share a bit.
const ESCAPED_LOW = 0
const ESCAPED_HIGH = 16
const MARKED_LOW = 32
const OPEN = 48
const CLOSE = 52
const ALWAYS_MARKED = 56
const UNDERSCORE = 60
const GUARD = 64
/** For each first byte, a chain of escapes: a mask, masked bytes, their count, a cell, the next. */
const ESCAPES = 68

/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const VECTORS = memory.data<u64>([0x8040201008040201, 0, 0x0f])

const OUTSIDE_WORDS = 1
const BEFORE_CODE = 2
const GUARD_ALL = 2

/** Where the cell that `printText` printed last begins, and whether it was guarded. */
export let textCell: usize = 0
export let guarded = false

/** Prints a cell of `before` and the text `start`..`end`, which is left open for more. */
export function printText(
  cell: usize,
  rules: usize,
  before: usize,
  start: usize,
  end: usize,
): usize {
  const open = <usize>load<u32>(rules, OPEN)
  let at = inline.always(append(cell + HEADER, before))
  at = inline.always(append(at, open))
  const guard = load<i32>(rules, GUARD)
  guarded = guard !== 0 && start < end && runs(start, end, guard)
  store<u8>(at, 0x27)
  at += <usize>guarded
  let marked =
    load<i32>(rules, ALWAYS_MARKED) |
    <i32>(start === end) |
    <i32>(load<u8>(start) === 0x20) |
    <i32>(load<u8>(end - 1) === 0x20)
  const fifteens = v128.load8_splat(VECTORS, 16)
  for (let from = start; from < end;) {
    const bytes = v128.load(from)
    v128.store(at, bytes)
    const low = v128.and(bytes, fifteens)
    const high = v128.and(i16x8.shr_u(bytes, 4), fifteens)
    const count = min<usize>(16, end - from)
    const inside = (1 << (<i32>count)) - 1
    marked |=
      inline.always(members(v128.load(rules, MARKED_LOW), v128.load(VECTORS), low, high)) & inside
    const found = inline.always(
      members(v128.load(rules, ESCAPED_LOW), v128.load(rules, ESCAPED_HIGH), low, high),
    )
    if ((found & inside) === 0) {
      from += count
      at += count
      continue
    }
    from += ctz(found)
    at += ctz(found)
    const escape = escapeAt(rules, from, start, end)
    marked |= <i32>escape
    from += escape ? load<u32>(escape, 8) : 1
    at = escape ? inline.always(append(at, load<u32>(escape, 12))) : at + 1
  }
  textCell = cell
  if (marked) return inline.always(append(at, load<u32>(rules, CLOSE)))
  // The opening mark was not needed after all, so the cell starts that much later.
  textCell += load<u32>(open)
  for (let i: u32 = 0; i < load<u32>(before); i++) {
    store<u8>(textCell + i, load<u8>(before + i, HEADER), HEADER)
  }
  return at
}

/** True if no byte in `start`..`end` may need an escape or marks. */
export function areOrdinary(rules: usize, start: usize, end: usize): bool {
  const fifteens = v128.load8_splat(VECTORS, 16)
  for (; start < end; start += 16) {
    const low = v128.and(v128.load(start), fifteens)
    const high = v128.and(i16x8.shr_u(v128.load(start), 4), fifteens)
    const found =
      inline.always(members(v128.load(rules, MARKED_LOW), v128.load(VECTORS), low, high)) |
      inline.always(
        members(v128.load(rules, ESCAPED_LOW), v128.load(rules, ESCAPED_HIGH), low, high),
      )
    if (found & 0xffff && <usize>ctz(found) < end - start) return false
  }
  return true
}

/** False if the text is empty, or could need marks or a guard for how it starts or ends. */
export function hasOrdinaryEnds(start: usize, length: usize): bool {
  const first = <u32>load<u8>(start)
  return (
    length > 0 &&
    first > 0x2d &&
    first !== 0x3d &&
    first !== 0x40 &&
    load<u8>(start + length - 1) !== 0x20
  )
}

function members(lows: v128, highs: v128, low: v128, high: v128): i32 {
  const shared = v128.and(i8x16.swizzle(lows, low), i8x16.swizzle(highs, high))
  return ~i8x16.bitmask(i8x16.eq(shared, i8x16.splat(0)))
}

function escapeAt(rules: usize, at: usize, start: usize, end: usize): usize {
  const byte = <usize>load<u8>(at)
  if (byte === 0x5f && isPlainUnderscore(load<i32>(rules, UNDERSCORE), at, start, end)) return 0
  let escape = <usize>load<u32>(rules + 4 * byte, ESCAPES)
  // Valid UTF-8 does not end inside a character, so a match cannot run past the end.
  while (escape && (load<u32>(at) & load<u32>(escape)) !== load<u32>(escape, 4)) {
    escape = load<u32>(escape, 16)
  }
  return escape
}

function isPlainUnderscore(rule: i32, at: usize, start: usize, end: usize): bool {
  if (rule === OUTSIDE_WORDS) return at > start && isDigitOrLetter(load<u8>(at - 1), 26)
  if (rule !== BEFORE_CODE) return false
  if (at + 6 > end || load<u8>(at, 1) !== 0x78) return true
  for (let i = at + 2; i < at + 6; i++) if (!isDigitOrLetter(load<u8>(i), 6)) return true
  return false
}

function isDigitOrLetter(byte: u32, letters: u32): bool {
  return byte - 0x30 < 10 || (byte | 0x20) - 0x61 < letters
}

/** True if a spreadsheet could run the text. */
function runs(start: usize, end: usize, guard: i32): bool {
  const first = <u64>load<u8>(start)
  // One bit each for tab, CR, +, - and =, and then @, which is 64.
  const signs: u64 = (1 << 0x09) | (1 << 0x0d) | (1 << 0x2b) | (1 << 0x2d) | (1 << 0x3d)
  if ((((signs >> first) & <u64>(first < 64)) | <u64>(first === 64)) === 0) return false
  return first === 0x3d || first < 0x20 || guard === GUARD_ALL || holdsCall(start, end)
}

/** A function call or a link needs a letter and one of `(`, `|`, `!`. */
function holdsCall(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) {
    const byte = load<u8>(at)
    if (byte === 0x28 || byte === 0x7c || byte === 0x21) return holdsLetter(start, end)
  }
  return false
}
