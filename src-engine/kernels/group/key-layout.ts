// How a row's keys become one record. Those that do not fit its 64 bits side by side are hashed, and
// must then be compared. Comparing with a row far away costs misses of the cache, so short keys that
// repeat are *carried* in the record's tail.
import { NO_SEGMENT, type SpanStorage, type Vector } from '../../columns/vector.ts'

const KEY_BITS = 64
const HEAD_BYTES = 12
const MAX_TAIL_BYTES = 56
/** Texts that are too long for their field are compared on one thread. */
const CUT_SHARE = 0.005

export interface KeyPart {
  readonly vector: Vector
  /** If the bits so far leave no room: where in the tail they are kept, or 0. */
  readonly stirAt?: number
  /** Its first bit. */
  readonly shift: number
  /** Of a text that is carried. */
  readonly field?: { readonly offset: number; readonly width: number }
}

export interface KeyLayout {
  readonly parts: readonly KeyPart[]
  readonly recordBytes: number
  /** Whether records that agree have equal keys, but for texts that are too long for their field. */
  readonly isExact: boolean
}

/** Carries the keys if they are short, going by a `sample` of each. */
export function layOutKeys(keys: readonly Vector[], sample?: readonly Vector[]): KeyLayout {
  let recordBytes = HEAD_BYTES
  const claim = (bytes: number): number => (sample ? (recordBytes += bytes) - bytes : 0)
  let used = 0
  const parts = keys.map((vector, index): KeyPart => {
    const bits = bitsOf(vector)
    const stirAt = used > 0 && used + bits > KEY_BITS ? claim(8) : undefined
    const shift = stirAt === undefined ? used : 0
    used = shift + bits
    if (!sample || bits < Infinity) return { vector, stirAt, shift }
    const width = fieldWidth(sample[index] as Vector<SpanStorage>)
    return { vector, stirAt, shift, field: { offset: claim(width), width } }
  })
  if (recordBytes > HEAD_BYTES + MAX_TAIL_BYTES) return layOutKeys(keys)
  const fits = keys.reduce((sum, key) => sum + bitsOf(key), 0) <= KEY_BITS
  return { parts, recordBytes, isExact: fits || !!sample }
}

function bitsOf({ storage }: Vector): number {
  if (storage.form === 'spans') return Infinity
  return storage.form === 'floats' ? KEY_BITS : 32 - Math.clz32(storage.size - 1)
}

function fieldWidth({ storage: { spans }, rows }: Vector<SpanStorage>): number {
  const lengths = rows!.map((row) =>
    spans[3 * row] === NO_SEGMENT ? 0 : spans[3 * row + 2] - spans[3 * row + 1],
  )
  const longest = lengths.sort()[Math.floor((1 - CUT_SHARE) * lengths.length)]
  return 8 * Math.ceil((longest + 1) / 8)
}
