// A *wall time* is what a zone's clocks show, as the milliseconds of that same reading in UTC.
import { DAY, LAST_INSTANT } from '../time-units.ts'

/** No zone changed its offset before this. */
const FIRST = Date.UTC(1800, 0)
/** From here on only yearly rules apply, so offsets repeat with the calendar, every 400 years. */
const SETTLED = Date.UTC(2100, 0)
const CYCLE = 146_097 * DAY
/** A day and a half: no zone ever changed its offset and changed it back in less. */
const STRETCH = 2 ** 27
/** Stored offsets are raised by this, which leaves 0 and 1 free. */
const RAISE = 2 * DAY
const UNKNOWN = 0
const CHANGING = 1

/** The offsets of one zone. `Intl` takes microseconds to tell one, so each is asked for once. */
export class Clock {
  readonly #format: Intl.DateTimeFormat
  readonly #stretches = new Int32Array(Math.ceil((SETTLED + CYCLE - FIRST) / STRETCH))
  /** For a stretch in which the offset changes: pairs of a first instant and its offset. */
  readonly #changes = new Map<number, number[]>()

  constructor(timeZone: string) {
    const options = { timeZone, timeZoneName: 'longOffset', second: 'numeric' } as const
    this.#format = new Intl.DateTimeFormat('en-US', options)
  }

  /** Milliseconds ahead of UTC. */
  offsetAt(instant: number): number {
    let time = instant > FIRST ? instant : FIRST
    if (time >= SETTLED + CYCLE) time = SETTLED + ((time - SETTLED) % CYCLE)
    const index = ((time - FIRST) / STRETCH) | 0
    const known = this.#stretches[index]
    if (known > CHANGING) return known - RAISE
    const changes = known === UNKNOWN ? this.#learn(index) : this.#changes.get(index)!
    let at = changes.length - 2
    while (time < changes[at]) at -= 2
    return changes[at + 1]
  }

  /** NaN stays NaN, here and below. */
  wallTime(instant: number): number {
    return Math.max(-LAST_INSTANT, Math.min(LAST_INSTANT, instant + this.offsetAt(instant)))
  }

  /** A time that the clocks showed twice is the first. One that they skipped moves on by the gap. */
  instantOf(wall: number): number {
    const before = this.offsetAt(wall - DAY)
    const after = this.offsetAt(wall + DAY)
    const isLater =
      before !== after &&
      this.offsetAt(wall - before) !== before &&
      this.offsetAt(wall - after) === after
    const instant = wall - (isLater ? after : before)
    return Math.abs(instant) <= LAST_INSTANT ? instant : NaN
  }

  /** Whether this is the first instant of a day, which is not always at midnight. */
  startsDay(instant: number): boolean {
    return this.instantOf(Math.floor(this.wallTime(instant) / DAY) * DAY) === instant
  }

  #learn(index: number): number[] {
    const start = FIRST + index * STRETCH
    const end = start + STRETCH - 1
    const changes = [start, this.#ask(start)]
    for (const last = this.#ask(end); changes.at(-1) !== last;) {
      let [low, high] = [changes.at(-2)!, end]
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2)
        if (this.#ask(middle) === changes.at(-1)) low = middle
        else high = middle
      }
      changes.push(high, this.#ask(high))
    }
    this.#stretches[index] = changes.length > 2 ? CHANGING : changes[1] + RAISE
    if (changes.length > 2) this.#changes.set(index, changes)
    return changes
  }

  #ask(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(\D)(\d+):(\d+)(?::(\d+))?)?/.exec(
      this.#format.format(instant),
    )!
    const size = 1000 * (3600 * +hours + 60 * +minutes + +seconds)
    return sign === '+' ? size : 0 - size
  }
}

const clocks = new Map<string, Clock>()

export function clockOf(zone: string): Clock {
  if (!clocks.has(zone)) clocks.set(zone, new Clock(zone))
  return clocks.get(zone)!
}
