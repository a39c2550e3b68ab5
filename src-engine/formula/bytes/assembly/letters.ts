import { codePointAt, widthAt, writeCodePoint } from './characters'
import { endOf, isMissing, setSpan, SPAN, startOf } from './spans'

declare function caseOf(point: i32, isUpper: bool): i32

const KNOWN_LETTERS = 8192
/** Answers of `caseOf`, each after its question. */
const KNOWN = memory.data(8 * KNOWN_LETTERS, 8)

/** `from`..`top` holds the bytes of these texts, and of none that is needed later. */
export function changeCase(
  span: usize,
  count: i32,
  from: usize,
  top: usize,
  limit: usize,
  isUpper: bool,
): usize {
  if (changeAscii(from, top, isUpper)) return top
  for (; count > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    let at = startOf(span)
    const end = endOf(span)
    if (top + 2 * (end - at) > limit) return 0
    const start = top
    while (at < end) {
      const bytes = v128.load(at)
      const plain = min<usize>(ctz(i8x16.bitmask(bytes) | 0x10000), end - at)
      v128.store(top, bytes)
      top += plain
      for (at += plain; at < end && load<i8>(at) < 0; at += widthAt(at)) {
        top = writeCodePoint(top, changedLetter(codePointAt(at), isUpper))
      }
    }
    setSpan(span, start, top)
  }
  return top
}

/** False if there is a byte beyond ASCII. */
function changeAscii(at: usize, end: usize, isUpper: bool): bool {
  const firstLetter = i8x16.splat(isUpper ? 0x61 : 0x41)
  let all = i8x16.splat(0)
  v128.store(end, all)
  for (; at < end; at += 16) {
    const bytes = v128.load(at)
    const changes = i8x16.lt_u(i8x16.sub(bytes, firstLetter), i8x16.splat(26))
    v128.store(at, v128.xor(bytes, v128.and(changes, i8x16.splat(0x20))))
    all = v128.or(all, bytes)
  }
  return i8x16.bitmask(all) === 0
}

function changedLetter(point: i32, isUpper: bool): i32 {
  const question = 2 * point + i32(isUpper)
  const known = KNOWN + 8 * ((question ^ (question >> 13)) & (KNOWN_LETTERS - 1))
  if (load<i32>(known) !== question) {
    store<i32>(known, caseOf(point, isUpper), 4)
    store<i32>(known, question)
  }
  return load<i32>(known, 4)
}
