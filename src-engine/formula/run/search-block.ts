import { NO_SEGMENT } from '../../columns/vector.ts'
import { escapePattern } from '../functions/pattern.ts'
import type { Block } from './read-texts.ts'

/** Sets `out` to whether each text of a block holds a part. False if it cannot tell for this block. */
export type BlockSearch = (
  block: Block,
  spans: Int32Array,
  numbers: Int32Array,
  count: number,
  out: Float64Array,
) => boolean

/** The only letters beyond ASCII whose lower case is inside it. */
const ODD_CAPITALS = ['İ', '\u212a'].map((letter) => Buffer.from(letter))
/** Longer parts could make the search of a block slow, or its pattern too large. */
const MAX_PART_LENGTH = 100

/** Searches the bytes of many texts at once, as one string of Latin-1. */
export function blockSearch(part: string, isLowered: boolean): BlockSearch | undefined {
  if (part === '' || part.length > MAX_PART_LENGTH || (isLowered && /[A-Z\x80-\uffff]/.test(part)))
    return undefined
  const sought = Buffer.from(part).toString('latin1')
  const pattern = new RegExp(escapePattern(sought), isLowered ? 'gi' : 'g')
  const odd = isLowered && /[ik]/.test(part) ? ODD_CAPITALS : []
  return ({ bytes, start }, spans, numbers, count, out) => {
    if (odd.some((letter) => bytes.includes(letter))) return false
    const whole = bytes.toString('latin1')
    // The first match that starts at or after `searched` ends at `matchEnd`.
    let searched = 0
    let matchEnd = 0
    for (let i = 0; i < count; i++) {
      const at = 3 * numbers[i]
      if (spans[at] === NO_SEGMENT) {
        out[i] = NaN
        continue
      }
      const from = spans[at + 1] - start
      if (from < searched) return false
      if (matchEnd - sought.length < from) {
        pattern.lastIndex = searched = from
        matchEnd = pattern.test(whole) ? pattern.lastIndex : Infinity
      }
      out[i] = +(matchEnd <= spans[at + 2] - start)
    }
    return true
  }
}
