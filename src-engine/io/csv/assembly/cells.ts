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

/** Writes each text's start and end to `out`, or a start of 0 if it is missing. Changes the input. */
export function findTexts(column: usize, stride: usize, rows: i32, out: usize): void {
  for (let row = 0; row < rows; row++, column += stride, out += 8) {
    let start = load<usize>(column) + gap
    let end = load<usize>(column, 4)
    if (start === end) start = 0
    else if (inline.always(unquote(start, end))) {
      start = innerStart
      end = unescape(start, innerEnd)
    }
    store<usize>(out, start)
    store<usize>(out, end, 4)
  }
}

/** Closes up the text where quotes are escaped, and returns its new end. */
function unescape(start: usize, end: usize): usize {
  const quotes = i8x16.splat(quote as i8)
  const escapes = i8x16.splat((backslashEscapes ? BACKSLASH : quote) as i8)
  let from = start
  for (; from < end; from += 16) {
    const bytes = v128.load(from)
    const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, escapes)))
    if (found === 0) continue
    from += ctz(found)
    break
  }
  let to = min(from, end)
  for (; from < end; from++, to++) {
    let byte: u32 = load<u8>(from)
    if ((byte === quote || (byte === BACKSLASH && backslashEscapes)) && from + 1 < end) {
      const escaped: u32 = load<u8>(from, 1)
      if (escaped === quote || escaped === byte) {
        byte = escaped
        from++
      }
    }
    store<u8>(to, byte)
  }
  return to
}
