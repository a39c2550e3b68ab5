// Cells of a drawn table.
import { BACKSLASH, LF } from './dialect'
import { dropPadding, skipPadding, startsCharacter } from './padding'

const PIPE: u32 = 0x7c

/**
 * With `inner`, the table has no pipes around it. `joints` are the positions of the `count` pipes in
 * the rule under the header: a line with more pipes that has one at each is cut only there.
 */
export function cutAtPipes(
  start: usize,
  end: usize,
  last: usize,
  full: usize,
  inner: bool,
  joints: usize,
  count: i32,
): usize {
  const byPosition = hasPipesInCells(start, end, joints, count)
  const first = skipPadding(start, end)
  let from = start
  let position = 0
  for (let at = start; at <= end; at++) {
    let cuts = at === end || isBare(at, start)
    if (byPosition && at < end) {
      cuts = count > 0 && (load<u8>(at) as u32) === PIPE && position === load<i32>(joints)
      joints += usize(cuts) << 2
      count -= i32(cuts)
      position += i32(startsCharacter(at))
    }
    if (!cuts) continue
    const text = skipPadding(from, at)
    if (inner || !(at === first || (at === end && text === end))) {
      if (last === full) return 0
      store<usize>(last, copyText(text, dropPadding(text, at), load<usize>(last) + 1), 4)
      last += 4
    }
    from = at + 1
  }
  return last
}

/** A line without a pipe, or under a single column, which has none, a count such as `(3 rows)`. */
export function isBesideTable(start: usize, end: usize, hasPipes: bool): bool {
  if (!hasPipes) return load<u8>(start) === 0x28 && load<u8>(end - 1) === 0x29
  for (let at = start; at < end; at++) if ((load<u8>(at) as u32) === PIPE) return false
  return true
}

function isBare(at: usize, start: usize): bool {
  return (load<u8>(at) as u32) === PIPE && (at === start || (load<u8>(at - 1) as u32) !== BACKSLASH)
}

function hasPipesInCells(start: usize, end: usize, joints: usize, count: i32): bool {
  let pipes = 0
  let met = 0
  for (let at = start, position = 0; at < end; at++) {
    if (isBare(at, start)) {
      pipes++
      met += i32(met < count && position === load<i32>(joints + (met << 2)))
    }
    position += i32(startsCharacter(at))
  }
  return pipes > count && met === count
}

/** Leaves out the backslash before a pipe, and returns where the copy ends. */
function copyText(from: usize, end: usize, to: usize): usize {
  for (; from < end; from++) {
    if (from + 1 < end && (load<u16>(from) as u32) === (BACKSLASH | (PIPE << 8))) continue
    store<u8>(to++, load<u8>(from))
  }
  store<u8>(to, LF)
  return to
}
