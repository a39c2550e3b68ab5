import { COMMA, isDigit, MINUS, PLUS, POINT } from './bytes.ts'
import type { DateCursor } from './date-cursor.ts'
import { noticed, OFFSET, TOO_FINE } from './traits.ts'

const COLON = 0x3a
const HALVES = ['am', 'pm']
const ZERO_ZONES = ['z', 'utc', 'gmt']
const TO_MILLISECONDS = [0, 100, 10, 1]

/**
 * Reads a time of day with its zone up to the end of the text, as milliseconds from midnight UTC.
 * With `iso`, the hour has two digits and there is no AM or PM.
 */
export function parseTime(cursor: DateCursor, iso: boolean): number {
  let hour = cursor.number(iso ? 2 : 1, 2)
  const exact = cursor.take(COLON)
  const minute = exact ? cursor.number(2, 2) : 0
  let second = 0
  let millisecond = 0
  if (exact && cursor.take(COLON)) {
    second = cursor.number(2, 2)
    if (cursor.take(POINT) || cursor.take(COMMA)) millisecond = parseFraction(cursor)
  }
  cursor.takeSpaces()
  const half = iso ? -1 : cursor.word(HALVES)
  if (half >= 0) hour = hour < 0 || hour > 12 ? -1 : (hour % 12) + 12 * half
  else if (!exact) return NaN
  if (hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59) return NaN
  cursor.takeSpaces()
  const offset = parseZone(cursor)
  if (cursor.at < cursor.end) return NaN
  return ((hour * 60 + minute - offset) * 60 + second) * 1000 + millisecond
}

function parseFraction(cursor: DateCursor): number {
  const value = cursor.number(1, 3)
  const milliseconds = value < 0 ? NaN : value * TO_MILLISECONDS[cursor.digits]
  while (isDigit(cursor.peek())) if (cursor.number(1, 9) > 0) noticed.traits |= TOO_FINE
  return milliseconds
}

/** Minutes ahead of UTC. */
function parseZone(cursor: DateCursor): number {
  const named = cursor.word(ZERO_ZONES)
  const sign = named === 0 ? 0 : cursor.take(PLUS) ? 1 : cursor.take(MINUS) ? -1 : 0
  if (named >= 0 || sign !== 0) noticed.traits |= OFFSET
  if (sign === 0) return 0
  const hours = cursor.number(named > 0 ? 1 : 2, 2)
  const minutes = cursor.take(COLON) || isDigit(cursor.peek()) ? cursor.number(2, 2) : 0
  return hours >>> 0 > 23 || minutes >>> 0 > 59 ? NaN : sign * (hours * 60 + minutes)
}
