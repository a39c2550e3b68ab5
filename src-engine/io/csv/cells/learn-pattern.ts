// Finds out what a pattern means by giving the general parser cells that have it. So the fast loop
// knows no spelling of its own, and follows whatever the parser reads.
import { isDigit, ZERO } from '../../../columns/parse/bytes.ts'
import { noticed, TOO_FINE, VARIES } from '../../../columns/parse/traits.ts'
import { DAY, SECOND } from '../../../columns/time-units.ts'
import type { Heap } from '../scan/heap.ts'
import * as layout from './pattern-layout.ts'
import { shapeOfDecimals } from './shapes.ts'

/** A copy of a cell on the heap, whose digits may be changed. */
interface Probe {
  readonly heap: Heap
  /** The address of the pattern. */
  readonly entry: number
  readonly start: number
  readonly end: number
  /** The addresses of the digits. */
  readonly places: readonly number[]
  /** The value of the copy as it is now. */
  readonly parse: () => number
}

/** Up to here a whole number is exact, and so its quotient by a power of ten is rounded correctly. */
const MAX_DIGITS = 15
const UNUSED_LANE = 0xff

const YEAR = 365.25 * DAY
const [MINUTE, HOUR] = [60 * SECOND, 3600 * SECOND]
/** By lane, what one more in its digit adds to the first of January: see pattern-layout.ts. */
const WEIGHTS = [
  [1000 * YEAR, 100 * YEAR, 10 * YEAR, YEAR, 304 * DAY, 31 * DAY, 10 * DAY, DAY],
  [10 * HOUR, HOUR, 10 * MINUTE, MINUTE, 10 * SECOND, SECOND, NaN, NaN],
  [NaN, 100, 10, 1, 0, 0, 0, 0, 0, 0, 0, 0, 10 * HOUR, HOUR, 10 * MINUTE, MINUTE],
].flat()
const LANE = { century: 1, year: 3, month: 5, day: 7, time: 8, tail: 16, offset: 28 }
/** The digits, by lane, of dates at the edges of what the fast loop takes. `hh` is the last hour. */
const EDGES = [
  '00010101000000',
  `99991228hh5959000${'9'.repeat(11)}2359`,
  '20680911113045',
  '19691109090807',
]

/** Fills in the new entry for the cell `start`..`end`, which `parse` reads as a value. */
export function learnPattern(
  heap: Heap,
  entry: number,
  type: 'number' | 'date',
  cell: Uint8Array,
  parse: (bytes: Uint8Array, start: number, end: number) => number,
): void {
  const start = heap.take(layout.MAX_LENGTH)
  const end = start + cell.length
  const { bytes } = heap
  bytes.set(cell, start)
  bytes.fill(UNUSED_LANE, entry + layout.PICKS, entry + layout.DEFAULTS)
  const places = [...cell.keys()].filter((at) => isDigit(cell[at])).map((at) => start + at)
  const probe = { heap, entry, start, end, places, parse: () => parse(bytes, start, end) }
  const learned =
    type === 'number' ? learnNumber(probe) && layout.NUMBER : learnDate(probe) && layout.DATE
  bytes[entry + layout.KIND] = learned || layout.UNREADABLE
  heap.giveBack(start)
}

/** True if the value is all the digits, as a whole number, over a power of ten. */
function learnNumber({ heap: { bytes }, entry, start, places, parse }: Probe): boolean {
  // Only within the first 16 bytes does a leading zero make a pattern of its own.
  if (places.length > MAX_DIGITS || !(places[0] < start + 16)) return false
  let whole = 0
  for (const [index, at] of places.entries()) {
    if (index > 0 || bytes[at] !== ZERO) bytes[at] = ZERO + 1 + (index % 9)
    whole = 10 * whole + bytes[at] - ZERO
    bytes[entry + layout.PICKS + 16 - places.length + index] = at - start
  }
  const value = parse()
  let divisor = 1 / value < 0 ? -1 : 1
  for (let decimals = 0; decimals <= MAX_DIGITS; decimals++, divisor *= 10) {
    if (whole / divisor !== value) continue
    bytes.writeUInt16LE(shapeOfDecimals(decimals), entry + layout.SHAPE)
    bytes.writeDoubleLE(divisor, entry + layout.DIVISOR)
    return true
  }
  return false
}

function learnDate(probe: Probe): boolean {
  const { heap, entry, start, end, places, parse } = probe
  const { bytes, wasm } = heap
  // Each run of digits ends in 0101, which every part of a date may be.
  for (const at of [...places].reverse()) {
    bytes[at] = at + 1 < end && bytes[at + 1] === ZERO + 1 ? ZERO : ZERO + 1
  }
  const base = parse()
  const traits = noticed.traits | TOO_FINE
  const lanes = findLanes(probe, base)
  if (!lanes?.includes(LANE.year)) return false
  for (const [index, lane] of lanes.entries())
    bytes[entry + layout.PICKS + lane] = places[index] - start
  // A named zone may have put the base into the month before.
  const month = new Date(base + 2 * DAY).getUTCMonth() + 1
  if (!lanes.includes(LANE.month)) bytes[entry + layout.DEFAULTS + LANE.month] = month
  if (!lanes.includes(LANE.day)) bytes[entry + layout.DEFAULTS + LANE.day] = 1
  const own =
    (lanes.includes(LANE.century) ? 0 : layout.LACKS_CENTURY) |
    (traits & VARIES ? layout.MAY_SWAP : 0) |
    (lanes.some((lane) => lane >= LANE.tail) ? layout.HAS_TAIL : 0)
  bytes[entry + layout.TRAITS] = own
  const constant = base - wasm.tryDate(entry, start, end)
  if (!(Math.abs(constant) < 2 * DAY) || constant % SECOND !== 0) return false
  bytes.writeInt32LE(constant, entry + layout.CONSTANT)

  const agrees = (digits: string): boolean => {
    for (const [index, lane] of lanes.entries())
      bytes[places[index]] = ZERO + Number(digits[lane] ?? 0)
    return parse() === wasm.tryDate(entry, start, end) && (noticed.traits | TOO_FINE) === traits
  }
  if (EDGES.every((digits) => agrees(digits.replace('hh', '23')))) return true
  bytes[entry + layout.TRAITS] = own | layout.HAS_TWELVE_HOURS
  return EDGES.every((digits) => agrees(digits.replace('hh', '12')))
}

/** The lane of each digit, going by what it adds to `base`. Also stores the sign of an offset. */
function findLanes(
  { heap: { bytes }, entry, places, parse }: Probe,
  base: number,
): number[] | undefined {
  const lanes: number[] = []
  // The parts of a time come in order, which tells the hour from that of an offset.
  let lastOfTime = 0
  for (const at of places) {
    bytes[at]++
    const change = parse() - base
    bytes[at]--
    const lane = WEIGHTS.findIndex(
      (weight, free) =>
        (free < LANE.time ? !lanes.includes(free) : free > lastOfTime) &&
        Math.abs((free < LANE.offset ? change : Math.abs(change)) - weight) <= weight / 100,
    )
    if (lane < 0) return undefined
    if (lane >= LANE.time) lastOfTime = lane
    if (lane >= LANE.offset)
      bytes.writeInt32LE(Math.sign(change) * MINUTE, entry + layout.OFFSET_MINUTE)
    lanes.push(lane)
  }
  return lanes
}
