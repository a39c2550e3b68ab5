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
