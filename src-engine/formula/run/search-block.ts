import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import { BLOCK_BYTES, lanesOf, MAX_PART_BYTES, searchRoom } from '../lanes/registers.ts'
import type { Block } from './blocks.ts'

/** Sets `out` to whether each text of a block holds a part. False if it cannot tell for this block. */
export type BlockSearch = (
  block: Block,
  texts: SpanStorage,
  numbers: Int32Array,
  out: Float64Array,
) => boolean

/** The only letters beyond ASCII whose lower case is inside it. */
const ODD_CAPITALS = Object.entries({ i: 'İ', k: '\u212a' })
/** A shorter block is not worth copying. */
const MIN_BLOCK_BYTES = 128

/** Searches the bytes of many texts at once. `isLowered` searches their lower case. */
export function blockSearch(part: string, isLowered: boolean): BlockSearch | undefined {
  const sought = Buffer.from(part)
  if (sought.length === 0 || sought.length > MAX_PART_BYTES) return undefined
  const lanes = lanesOf()
  const room = searchRoom()
  const isAscii = sought.length === part.length
  const odd = ODD_CAPITALS.flatMap(([letter, capital]) =>
    part.includes(letter) ? [Buffer.from(capital)] : [],
  )

  return (block, { segments, spans }, numbers, out) => {
    const length = block.end - block.start
    if (length < MIN_BLOCK_BYTES || length > BLOCK_BYTES) return false
    const bytes = segments[block.segment].subarray(block.start, block.end)
    // V8 copies from shared memory a byte at a time unless both sides are aligned alike.
    const skew = bytes.byteOffset & 7
    const text = room.text.byteOffset + skew
    room.text.set(bytes, skew)
    const find = (wanted: Uint8Array): number => {
      room.part.set(wanted)
      return lanes.findAll(
        text,
        length,
        room.part.byteOffset,
        wanted.length,
        room.offsets.byteOffset,
      )
    }
    if (isLowered && !lanes.lowerAscii(text, length) && (!isAscii || odd.some(find))) return false

    const { offsets } = room
    const found = find(sought)
    for (let i = block.from, next = 0; i < block.to; i++) {
      const at = 3 * numbers[i]
      if (spans[at] === NO_SEGMENT) {
        out[i] = NaN
        continue
      }
      while (next < found && offsets[next] < spans[at + 1] - block.start) next++
      out[i] = +(next < found && offsets[next] + sought.length <= spans[at + 2] - block.start)
    }
    return true
  }
}
