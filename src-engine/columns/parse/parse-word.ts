import { spells } from './bytes.ts'

export const MISSING_WORDS: readonly string[] = ['NA', 'N/A', 'null', 'NULL', 'NaN', '#N/A']
const MISSING_MARKERS = MISSING_WORDS.map((word) => Buffer.from(word))

/** 1 for `true` and 0 for `false` in any letter case, and otherwise NaN. */
export function parseBoolean(bytes: Uint8Array, start: number, end: number): number {
  return spells(bytes, start, end, 'true') ? 1 : spells(bytes, start, end, 'false') ? 0 : NaN
}

/** Whether the text stands for a missing value in a number, date or boolean column. */
export function isMissingMarker(bytes: Uint8Array, start: number, end: number): boolean {
  const length = end - start
  if (length === 0 || length > 4) return length === 0
  for (const marker of MISSING_MARKERS) {
    let at = 0
    while (at < length && marker[at] === bytes[start + at]) at++
    if (at === length && marker.length === length) return true
  }
  return false
}

const MARKERS_IN_ANY_CASE = ['na', 'n/a', 'null', 'nan', '#n/a', 'none', '\\n']
const GAP_MARKERS = ['.', '..', ':']

/** The markers of `isMissingMarker` in any letter case, and `None` and `\N`. */
export function isAnyMissingMarker(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start > 4) return false
  return start === end || MARKERS_IN_ANY_CASE.some((word) => spells(bytes, start, end, word))
}

/** What statistics offices write for a missing number. */
export function isGapMarker(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start <= 2 && GAP_MARKERS.some((word) => spells(bytes, start, end, word))
}
