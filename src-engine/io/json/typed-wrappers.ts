// MongoDB writes a value that JSON has no type for as an object with one key, such as `$oid`.
import { parseIsoDate } from '../../columns/parse/parse-date.ts'
import { addNumber } from './add-number.ts'
import type { Cells } from './cells.ts'
import { CLOSE_OBJECT, OPEN_OBJECT, QUOTE } from './characters.ts'
import { DATE, NULL, OFFSET_TIME, STRING } from './kinds.ts'
import { skipColon, skipKey, skipSpace, skipValue } from './scan.ts'

const DOLLAR = 0x24
const WRAPPERS = new Set([
  '$oid',
  '$date',
  '$numberInt',
  '$numberLong',
  '$numberDouble',
  '$numberDecimal',
])
const NUMBER = /^-?((0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|Infinity)$/

/** The value of a wrapper, without its quotes, and the end of the object. */
interface Wrapped {
  readonly key: string
  readonly start: number
  readonly stop: number
  readonly end: number
}

export function isWrapperKey(key: string): boolean {
  return WRAPPERS.has(key)
}

/** Adds the value of the object at `at` and returns its end, or 0 if it is no wrapper. */
export function addWrapped(
  cells: Cells,
  bytes: Buffer,
  at: number,
  depth: number,
  slot: number,
): number {
  const wrapped = wrappedAt(bytes, at, depth)
  if (!wrapped) return 0
  const { key, start, stop, end } = wrapped
  const text = bytes.toString('latin1', start, stop)
  if (/[\\{[]/.test(text)) return 0
  if (key === '$date') {
    const time = /^-?\d{1,15}$/.test(text) ? Number(text) : parseIsoDate(bytes, start, stop)
    cells.add(Number.isNaN(time) ? STRING : DATE | OFFSET_TIME, slot, start, stop, time)
  } else if (key !== '$oid' && NUMBER.test(text)) addNumber(cells, bytes, start, slot)
  else if (text === 'NaN' || text === 'null') cells.kinds |= NULL
  else cells.add(STRING, slot, start, stop, NaN)
  return end
}

function wrappedAt(bytes: Buffer, at: number, depth: number): Wrapped | undefined {
  const keyAt = skipSpace(bytes, at + 1)
  if (bytes[keyAt] !== QUOTE || bytes[keyAt + 1] !== DOLLAR) return undefined
  const keyEnd = skipKey(bytes, keyAt)
  const key = bytes.toString('latin1', keyAt + 1, keyEnd - 1)
  if (!WRAPPERS.has(key)) return undefined
  const start = skipColon(bytes, keyEnd)
  const stop = skipValue(bytes, start, depth + 1)
  const close = skipSpace(bytes, stop)
  if (bytes[close] !== CLOSE_OBJECT) return undefined
  const quote = bytes[start] === QUOTE ? 1 : 0
  const inner =
    key === '$date' && bytes[start] === OPEN_OBJECT && wrappedAt(bytes, start, depth + 1)
  return { ...(inner || { start: start + quote, stop: stop - quote }), key, end: close + 1 }
}
