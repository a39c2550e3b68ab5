// What the ways of cutting a padded line share.
import { LF, SPACE, TAB } from './dialect'
import { findBytes } from './marks'

export function isPadding(at: usize): bool {
  const byte: u32 = load<u8>(at)
  return byte === SPACE || byte === TAB
}

export function skipPadding(at: usize, end: usize): usize {
  while (at < end && inline.always(isPadding(at))) at++
  return at
}

export function dropPadding(start: usize, end: usize): usize {
  while (end > start && inline.always(isPadding(end - 1))) end--
  return end
}

/** One bit for each of 64 bytes that is a space or a tab, or lies past the `end` of the line. */
export function findPadding(at: usize, end: usize): u64 {
  const spaces = inline.always(findBytes(at, v128.load8_splat(memory.data<u8>([0x20]))))
  const tabs = inline.always(findBytes(at, v128.load8_splat(memory.data<u8>([0x09]))))
  return spaces | tabs | (end - at < 64 ? (-1 as u64) << ((end - at) as u64) : 0)
}

export function startsCharacter(at: usize): bool {
  return (load<u8>(at) & 0xc0) !== 0x80
}

/** Copies a cell to one byte past `previous`, where the cell before it ends, and returns its end. */
export function copyCell(from: usize, to: usize, previous: usize): usize {
  const length = to - from
  v128.store(previous, v128.load(from), 1)
  for (let done: usize = 16; done < length; done += 16) {
    v128.store(previous + done, v128.load(from + done), 1)
  }
  store<u8>(previous + length, LF, 1)
  return previous + length + 1
}
