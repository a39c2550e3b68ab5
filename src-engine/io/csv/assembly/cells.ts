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

/**
 * Lays the texts end to end at `out`, and returns their length. Writes each one's end plus `origin`
 * to `ends`, inverted if it is missing. May write 16 bytes more.
 */
export function gatherTexts(
  column: usize,
  stride: usize,
  rows: i32,
  out: usize,
  ends: usize,
  origin: usize,
): usize {
  const delimiterBytes = gap
  const quoteByte = quote
  let to = out
  for (const stop = ends + (rows << 2); ends < stop; ends += 4, column += stride) {
    const start = load<usize>(column) + delimiterBytes
    const end = load<usize>(column, 4)
    const first: u32 = load<u8>(start)
    if ((first === quoteByte || first === SPACE) && end > start && unquote(start, end)) {
      to = unescape(innerStart, innerEnd, to)
    } else {
      v128.store(to, v128.load(start))
      for (let at: usize = 16; at < end - start; at += 16)
        v128.store(to + at, v128.load(start + at))
      to += end - start
    }
    store<i32>(ends, ((to - out + origin) as i32) ^ -i32(start === end))
  }
  return to - out
}

/** Copies a text without the escapes of its quotes, and returns where the copy ends. */
function unescape(from: usize, end: usize, to: usize): usize {
  const quotes = i8x16.splat(quote as i8)
  const escapes = i8x16.splat((backslashEscapes ? BACKSLASH : quote) as i8)
  while (from < end) {
    const bytes = v128.load(from)
    v128.store(to, bytes)
    const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, escapes)))
    const plain = min(ctz(found | 0x10000) as usize, end - from)
    from += plain
    to += plain
    if (found === 0 || from === end) continue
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
