import { SPACE } from '../../../columns/parse/bytes.ts'
import type { TextBlock } from '../../../columns/piece.ts'

/** Takes one space off the start of each text, in place. A space alone is then missing. */
export function dropSpaces({ bytes, ends }: TextBlock, origin: number): TextBlock {
  let to = 0
  for (let row = 0, from = 0; row < ends.length; row++) {
    const end = ends[row] < 0 ? from : ends[row] - origin
    const start = from + Number(from < end && bytes[from] === SPACE)
    const isMissing = ends[row] < 0 || (start > from && start === end)
    bytes.copyWithin(to, start, end)
    to += end - start
    ends[row] = isMissing ? ~(to + origin) : to + origin
    from = end
  }
  return { bytes: bytes.subarray(0, to), ends }
}
