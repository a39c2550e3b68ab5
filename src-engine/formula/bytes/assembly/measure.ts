// Functions that give a number for each text, as doubles at `out`.
import { countCharacters } from './characters'
import { endOf, indexOf, isMissing, SPAN, startOf } from './spans'

export function lengths(span: usize, count: i32, out: usize): void {
  for (; count > 0; count--, span += SPAN, out += 8) {
    store<f64>(out, isMissing(span) ? NaN : f64(countCharacters(startOf(span), endOf(span))))
  }
}

/** A search runs on this far into the bytes of the next texts, most of which it then need not visit. */
const LOOK_AHEAD: usize = 1024

/** 0 for a text without the part. For another, 1, or with `givesPlace` where the part starts. */
export function find(
  span: usize,
  count: i32,
  out: usize,
  top: usize,
  part: usize,
  length: usize,
  givesPlace: bool,
): void {
  // The part starts nowhere in `from`..`clear`, and at `clear` if `isHit`.
  let from = top + 1
  let clear: usize = 0
  let isHit = false
  for (; count > 0; count--, span += SPAN, out += 8) {
    if (isMissing(span)) {
      store<f64>(out, NaN)
      continue
    }
    const start = startOf(span)
    const end = endOf(span)
    if (start < from || start > clear || (!isHit && clear + length <= end)) {
      const stop = max(end, min(start + LOOK_AHEAD, top))
      const found = inline.always(indexOf(start, stop, part, length))
      from = start
      isHit = found !== 0
      clear = isHit ? found : stop + 1 - length
    }
    const holds = isHit && clear + length <= end
    store<f64>(out, f64(i32(holds) + (givesPlace && holds ? countCharacters(start, clear) : 0)))
  }
}
