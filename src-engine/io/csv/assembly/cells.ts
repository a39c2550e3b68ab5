// `column` is the address, in the first row's record, of the word before the column's cell.
import { BACKSLASH, backslashEscapes, gap, quote, SPACE } from './dialect'

/** Where the cell's content lies, after `unquote` returned true. */
export let innerStart: usize = 0
export let innerEnd: usize = 0

/** Whether the cell is in quotes, with nothing but spaces outside them. */
export function unquote(start: usize, end: usize): bool {
  while (start < end && (load<u8>(start) as u32) === SPACE) start++
  if ((load<u8>(start) as u32) !== quote) return false
  while (end > start && (load<u8>(end - 1) as u32) === SPACE) end--
  innerStart = start + 1
  innerEnd = end - 1
  return innerEnd >= innerStart && (load<u8>(innerEnd) as u32) === quote
}

/** The stride of the column that `stripQuotes` writes. */
export const STRIPPED_STRIDE: usize = 8

/** Writes the column anew to `out`, with each cell that is simply in quotes narrowed to its content. */
export function stripQuotes(column: usize, stride: usize, rows: i32, out: usize): void {
  const delimiterBytes = gap
  const quoteByte = quote
  for (const stop = out + rows * STRIPPED_STRIDE; out < stop; out += 8, column += stride) {
    const before = load<usize>(column)
    const end = load<usize>(column, 4)
    const start = before + delimiterBytes
    const inner: u32 = load<u8>(start, 1)
    const ends = ((load<u8>(start) as u32) ^ quoteByte) | ((load<u8>(end - 1) as u32) ^ quoteByte)
    const simple =
      u32(ends === 0) & u32(end - start > 2) & u32(inner > SPACE && inner !== quoteByte)
    store<usize>(out, before + simple)
    store<usize>(out, end - simple, 4)
  }
}

/**
 * Lays the texts end to end at `out`, and returns their length. Writes each one's end plus `origin`
 * to `ends`, inverted if it is missing. May write 32 bytes more.
 */
export function gatherTexts(
  column: usize,
  stride: usize,
  rows: i32,
  out: usize,
  ends: usize,
  origin: usize,
): usize {
  const stop = ends + (rows << 2)
  const shift = origin - out
  let to = out
  let at = gatherShortTexts(column, stride, ends, stop, out, shift)
  if (at > ends) {
    const last = load<i32>(at - 4)
    to = (last ^ (last >> 31)) - shift
  }
  const delimiterBytes = gap
  const quoteByte = quote
  for (column += ((at - ends) >> 2) * stride; at < stop; at += 4, column += stride) {
    const start = load<usize>(column) + delimiterBytes
    const end = load<usize>(column, 4)
    const first: u32 = load<u8>(start)
    if (first === quoteByte && end > start + 1 && (load<u8>(end - 1) as u32) === quoteByte) {
      to = inline.always(unescape(start + 1, end - 1, to))
    } else if ((first === quoteByte || first === SPACE) && end > start && unquote(start, end)) {
      to = unescape(innerStart, innerEnd, to)
    } else {
      v128.store(to, v128.load(start))
      for (let done: usize = 16; done < end - start; done += 16)
        v128.store(to + done, v128.load(start + done))
      to += end - start
    }
    store<i32>(at, ((to + shift) as i32) ^ -i32(start === end))
  }
  return to - out
}

/** The same, for as long as cells are bare and of 32 bytes at most. Returns where in `ends` it got. */
function gatherShortTexts(
  column: usize,
  stride: usize,
  ends: usize,
  stop: usize,
  to: usize,
  shift: usize,
): usize {
  const delimiterBytes = gap
  const quoteByte = quote
  for (; ends < stop; ends += 4, column += stride) {
    const start = load<usize>(column) + delimiterBytes
    const length = load<usize>(column, 4) - start
    const first: u32 = load<u8>(start)
    // Written as a product, the three tests stay one branch.
    if ((((first ^ quoteByte) * (first ^ SPACE) - 1) | (32 - length)) >> 31) break
    v128.store(to, v128.load(start))
    v128.store(to, v128.load(start, 16), 16)
    to += length
    store<i32>(ends, ((to + shift) as i32) ^ (((length - 1) as i32) >> 31))
  }
  return ends
}

/** Copies a text without the escapes of its quotes, and returns where the copy ends. */
function unescape(from: usize, end: usize, to: usize): usize {
  const quotes = i8x16.splat(quote as i8)
  const escapes = i8x16.splat((backslashEscapes ? BACKSLASH : quote) as i8)
  while (from < end) {
    // Most texts have no escape, and this way no round waits for the one before it.
    let found: u32 = 0
    const shift = to - from
    for (; from < end; from += 32) {
      const front = v128.load(from)
      const back = v128.load(from, 16)
      v128.store(from + shift, front)
      v128.store(from + shift, back, 16)
      found = inline.always(findEither(front, quotes, escapes))
      found |= inline.always(findEither(back, quotes, escapes)) << 16
      if (found !== 0) break
    }
    from = min(from + ctz(found), end)
    to = from + shift
    if (from === end) break
    let byte: u32 = load<u8>(from++)
    const escaped: u32 = load<u8>(from)
    if (from < end && (escaped === quote || escaped === byte)) {
      byte = escaped
      from++
    }
    store<u8>(to++, byte)
  }
  return to
}

function findEither(bytes: v128, some: v128, others: v128): u32 {
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, some), i8x16.eq(bytes, others))) as u32
}
