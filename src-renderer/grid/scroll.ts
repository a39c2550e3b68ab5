/**
 * Vertical scrolling for more rows than an element can be tall. The scroll bar moves over a capped
 * height and `offset` over the true one: a drag of the thumb jumps in proportion, while wheel, keys
 * and small moves of the bar step by exact pixels. All lengths are CSS pixels.
 */
export interface Scroll {
  readonly rowCount: number
  readonly rowHeight: number
  /** The height in which rows are seen, below the header. */
  readonly viewport: number
  /** From the top of the first row to the top of the viewport. */
  readonly offset: number
  /** The `scrollTop` that the element has, or is to be given. */
  readonly bar: number
}

export type ScrollAction =
  | { readonly type: 'measure'; readonly rowCount: number; readonly viewport: number }
  /** The element reported a `scrollTop`. */
  | { readonly type: 'bar'; readonly top: number }
  /** The element came to rest, so its thumb can be put right without breaking a gesture. */
  | { readonly type: 'settle' }
  | { readonly type: 'step'; readonly pixels: number }
  | { readonly type: 'reveal'; readonly row: number }

/** Chromium keeps scroll positions as 32-bit floats, which hold half pixels up to 2^23. */
export const MAX_HEIGHT = 8_000_000

/** Less than one pixel of the thumb moves the bar on a tall screen, and more than one page. */
const LARGEST_STEP = 3000

/** This much at either end maps one to one, so the bar has room while any row is out of sight. */
const EXACT_END = 2 * LARGEST_STEP

export function initialScroll(rowHeight: number): Scroll {
  return { rowCount: 0, rowHeight, viewport: 0, offset: 0, bar: 0 }
}

export function reduceScroll(scroll: Scroll, action: ScrollAction): Scroll {
  switch (action.type) {
    case 'measure':
      return moveTo(
        { ...scroll, rowCount: action.rowCount, viewport: action.viewport },
        scroll.offset,
      )
    case 'bar':
      return followBar(scroll, action.top)
    case 'settle':
      return isCapped(scroll) ? moveTo(scroll, scroll.offset) : scroll
    case 'step':
      return moveTo(scroll, scroll.offset + action.pixels)
    case 'reveal': {
      const top = action.row * scroll.rowHeight
      const lowest = top + scroll.rowHeight - scroll.viewport
      return moveTo(scroll, Math.min(top, Math.max(lowest, scroll.offset)))
    }
  }
}

/** The height to give the element's content. */
export function canvasHeight(scroll: Scroll): number {
  return Math.min(scroll.rowCount * scroll.rowHeight, MAX_HEIGHT)
}

export function isCapped(scroll: Scroll): boolean {
  return scroll.rowCount * scroll.rowHeight > MAX_HEIGHT
}

/** The rows that are at least partly in sight, end exclusive. */
export function visibleRows({
  offset,
  viewport,
  rowHeight,
  rowCount,
}: Scroll): [from: number, to: number] {
  return [
    Math.floor(offset / rowHeight),
    Math.min(rowCount, Math.ceil((offset + viewport) / rowHeight)),
  ]
}

export function rowsPerPage(scroll: Scroll): number {
  return Math.max(1, Math.floor(scroll.viewport / scroll.rowHeight))
}

function offsetRange(scroll: Scroll): number {
  return Math.max(0, scroll.rowCount * scroll.rowHeight - scroll.viewport)
}

function barRange(scroll: Scroll): number {
  return Math.max(0, canvasHeight(scroll) - scroll.viewport)
}

function moveTo(scroll: Scroll, wanted: number): Scroll {
  const offset = clamp(wanted, 0, offsetRange(scroll))
  return { ...scroll, offset, bar: rescale(offset, offsetRange(scroll), barRange(scroll)) }
}

function followBar(scroll: Scroll, top: number): Scroll {
  const range = barRange(scroll)
  // On a zoomed page the element stops a fraction of a pixel short of its end.
  const bar = top > range - 1 ? range : Math.max(0, top)
  const moved = bar - scroll.bar
  // The element rounds the position that it was given, and reports it back.
  if (Math.abs(moved) < 1) return scroll
  if (!isCapped(scroll)) return moveTo(scroll, bar)
  if (Math.abs(moved) > LARGEST_STEP) {
    return { ...scroll, bar, offset: rescale(bar, range, offsetRange(scroll)) }
  }
  const stepped = moveTo(scroll, scroll.offset + moved)
  return bar === 0 || bar === range ? stepped : { ...stepped, bar }
}

/** Maps a position in `0..from` to `0..to`: one to one near both ends, in proportion between. */
function rescale(position: number, from: number, to: number): number {
  if (from === to || position <= EXACT_END) return position
  if (position >= from - EXACT_END) return to - (from - position)
  const share = (position - EXACT_END) / (from - 2 * EXACT_END)
  return Math.round(EXACT_END + share * (to - 2 * EXACT_END))
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value))
}
