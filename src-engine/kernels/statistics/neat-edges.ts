import { DAY, HOUR, MINUTE, SECOND } from '../../columns/time-units.ts'
import type { Clock } from '../../columns/zones/clock.ts'

/** Rising bounds of bars. A bar holds the values from its edge up to, but without, the next. */
export interface Edges {
  readonly edges: readonly number[]
  /** Each bar can hold one value only, its first edge: a whole number, or a day. */
  readonly discrete: boolean
}

export interface Span {
  readonly low: number
  readonly high: number
  /** Every value is a whole number, or for dates a whole day. */
  readonly whole: boolean
}

/** Numbered bars without end. `indexOf` may be off by one. */
interface Ruler {
  readonly indexOf: (value: number) => number
  readonly edgeAt: (index: number) => number
}

const FIRST_MONDAY = 4 * DAY
const CLOCK_WIDTHS = [
  ...[1, 10, 100].flatMap((unit) => [unit, 2 * unit, 5 * unit]),
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
]
const MONTH_WIDTHS = [
  1,
  3,
  6,
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000].map((n) => 12 * n),
]

// Edges stay near these, so that they are finite and can be written. Values may lie beyond.
const LARGEST_NUMBER = 1e300
const LATEST_DATE = Date.UTC(9999, 0)
/** A bar narrower than this share of its values would have edges that floats cannot tell apart. */
const FINEST_SHARE = 2 ** -48

/** At most `most` bars (3 or more) over the span, 1, 2 or 5 times a power of ten wide. */
export function numberEdges(span: Span, most: number): Edges {
  const [low, high] = limited(span, LARGEST_NUMBER)
  const size = Math.max(Math.abs(low), Math.abs(high))
  const wanted = low === high && !span.whole ? size / 100 : (high - low) / most
  const finest = Math.max(wanted, size * FINEST_SHARE, span.whole ? 1 : 1 / LARGEST_NUMBER)
  for (let power = Math.floor(Math.log10(finest)); ; power++) {
    for (const digit of [1, 2, 5]) {
      // Read from digits, since 3 * 0.1 is not the 0.3 that a file or a filter means.
      const edgeAt = (index: number): number => Number(`${index * digit}e${power}`)
      const width = edgeAt(1)
      const indexOf = (value: number): number => Math.floor(value / width)
      const edges = width >= finest && cover({ indexOf, edgeAt }, low, high, most)
      if (edges) return { edges, discrete: span.whole && width === 1 }
    }
  }
}

/** The same by the clock and the calendar, in UTC or by a zone's clock. Weeks start on Monday. */
export function dateEdges(span: Span, most: number, clock?: Clock): Edges {
  const [low, high] = limited(span, LATEST_DATE)
  const local = (ruler: Ruler): Ruler => (clock ? wallRuler(ruler, clock) : ruler)
  // Short bars go by the time that passes, so that an hour which comes twice has two.
  const clockRuler = (width: number): Ruler =>
    width > HOUR ? local(evenRuler(width)) : evenRuler(width, clock && 0 - clock.offsetAt(low))
  const days = local(evenRuler(DAY))
  const rulers = [
    ...(span.whole ? [] : CLOCK_WIDTHS.map(clockRuler)),
    days,
    local(evenRuler(2 * DAY)),
    local(evenRuler(7 * DAY, FIRST_MONDAY)),
    ...MONTH_WIDTHS.map(monthRuler).map(local),
  ]
  for (const ruler of rulers) {
    const edges = cover(ruler, low, high, most)
    // A zone may skip a whole bar.
    if (edges) return { edges: [...new Set(edges)], discrete: span.whole && ruler === days }
  }
  return { edges: [low, high + 1], discrete: false }
}

function limited({ low, high }: Span, limit: number): number[] {
  return [low, high].map((value) => Math.max(-limit, Math.min(limit, value)))
}

function evenRuler(width: number, origin = 0): Ruler {
  return {
    indexOf: (value) => Math.floor((value - origin) / width),
    edgeAt: (index) => origin + index * width,
  }
}

function wallRuler({ indexOf, edgeAt }: Ruler, clock: Clock): Ruler {
  return {
    indexOf: (value) => indexOf(clock.wallTime(value)),
    edgeAt: (index) => clock.instantOf(edgeAt(index)),
  }
}

function monthRuler(months: number): Ruler {
  return {
    indexOf(value) {
      const date = new Date(value)
      return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / months)
    },
    edgeAt: (index) => new Date(0).setUTCFullYear(0, index * months),
  }
}

/** The edges of the bars from `low`'s to `high`'s, unless those are more than `most`. */
function cover(ruler: Ruler, low: number, high: number, most: number): number[] | undefined {
  const [first, last] = [low, high].map((value) => {
    const index = ruler.indexOf(value)
    return index - Number(value < ruler.edgeAt(index)) + Number(value >= ruler.edgeAt(index + 1))
  })
  if (last - first >= most) return undefined
  return Array.from({ length: last - first + 2 }, (_, bar) => ruler.edgeAt(first + bar))
}
