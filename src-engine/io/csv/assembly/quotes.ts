// Quotes that are not where RFC 4180 wants them.
import { CR, endsCell, gap, isDelimiterAt, LF, quote, SPACE } from './dialect'

/** Whether a quote stands where a cell would start. */
export function looksLikeOpening(at: usize): bool {
  const before: u32 = load<u8>(at - 1)
  return before === LF || before === CR || isDelimiterAt(at - gap)
}

/** Whether the rest of the line has a quote that ends a cell, before any that starts one. */
export function closesOnThisLine(from: usize): bool {
  let at = from
  for (let byte: u32 = load<u8>(at); byte !== LF && byte !== CR; byte = load<u8>(++at)) {
    if (byte !== quote) continue
    if (looksLikeOpening(at)) return false
    if (endsCell(at + 1)) return true
  }
  return false
}

export function onlySpaces(from: usize, to: usize): bool {
  for (let at = from; at < to; at++) if ((load<u8>(at) as u32) !== SPACE) return false
  return true
}

export function holdsDelimiter(from: usize, to: usize): bool {
  for (let at = from; at < to; at++) if (isDelimiterAt(at)) return true
  return false
}

/**
 * Whether each line from `from` to the line break at `to` has `width` cells if quotes are plain text.
 */
export function linesAreRows(from: usize, to: usize, width: i32): bool {
  let cells = 1
  for (let at = from, start = from; at <= to; at++) {
    const byte: u32 = load<u8>(at)
    if (byte !== LF && byte !== CR) {
      cells += i32(isDelimiterAt(at))
      continue
    }
    if (at > start && cells < width) return false
    cells = 1
    start = at + 1
  }
  return width > 1
}
