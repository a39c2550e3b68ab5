// Cells of a table that is drawn with the box characters, U+2500 to U+257F.
import { copyCell, dropPadding, isPadding, skipPadding } from './padding'

const SIGN_BYTES: usize = 3

/** Outside a frame, a line has no cells. */
export function cutAtBars(start: usize, end: usize, last: usize, full: usize, framed: bool): usize {
  let from = skipPadding(start, end)
  if (framed && !isBar(from)) return last
  if (framed) from += SIGN_BYTES
  for (let at = from; at <= end; at++) {
    if (at < end && !isBar(at)) continue
    const text = skipPadding(from, at)
    if (framed && text === end) break
    if (last === full) return 0
    store<usize>(last, copyCell(text, dropPadding(text, at), load<usize>(last)), 4)
    last += 4
    from = at + SIGN_BYTES
    if (at < end) at = from - 1
  }
  return last
}

/** Whether a line has nothing but box characters and padding. */
export function isDrawing(at: usize, end: usize): bool {
  while (at < end) {
    if (isPadding(at)) at++
    else if ((load<u16>(at) & 0xfeff) === 0x94e2) at += SIGN_BYTES
    else return false
  }
  return true
}

/** `│`, `┃`, `┆`, `┊` or `║`. */
function isBar(at: usize): bool {
  const sign = load<u32>(at) & 0xffffff
  return (
    sign === 0x8294e2 ||
    sign === 0x8394e2 ||
    sign === 0x8694e2 ||
    sign === 0x8a94e2 ||
    sign === 0x9195e2
  )
}
