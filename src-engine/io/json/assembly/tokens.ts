// Finds where tokens end, and checks little. Zero stands for a token that does not end.
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  DOT,
  LETTER_E,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  ZERO,
} from '../characters'

/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const SPLATS = memory.data<i32>([QUOTE, BACKSLASH, 0x1f, ZERO, 9, DOT])

// Four letters as one little-endian word.
export const WORD_NULL = 0x6c6c756e
export const WORD_TRUE = 0x65757274
const WORD_FALS = 0x736c6166

export function byteAt(at: usize): i32 {
  return load<u8>(at)
}

export function skipSpace(at: usize): usize {
  for (let byte = byteAt(at); byte <= 0x20; byte = byteAt(++at)) {
    if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) break
  }
  return at
}

/** Stops at the first quote, backslash or control character. */
export function skipPlainText(at: usize): usize {
  let stops = 0
  do {
    const bytes = v128.load(at)
    const marks = v128.or(
      i8x16.eq(bytes, v128.load8_splat(SPLATS)),
      i8x16.eq(bytes, v128.load8_splat(SPLATS, 4)),
    )
    stops = i8x16.bitmask(v128.or(marks, i8x16.le_u(bytes, v128.load8_splat(SPLATS, 8))))
    at += 16
  } while (stops === 0)
  return at - 16 + ctz(stops)
}

export function skipRestOfString(at: usize): usize {
  while (byteAt((at = inline.always(skipPlainText(at)))) === BACKSLASH) {
    at += 2
    while (inline.always(isCodeBeforeEscape(at))) at += 6
  }
  return byteAt(at) === QUOTE ? at + 1 : 0
}

/** Whether the next four bytes are plain, and the fifth is a backslash: the rule in escaped scripts. */
function isCodeBeforeEscape(at: usize): bool {
  const four = load<u32>(at)
  // Each is from `0` to `o`, and none a backslash.
  const others = (four - 0x30303030) & 0xc0c0c0c0
  const notSlashes = ((four ^ 0x5c5c5c5c) + 0x7f7f7f7f) & 0x80808080
  return others === 0 && notSlashes === 0x80808080 && byteAt(at + 4) === BACKSLASH
}

/** `null`, `true` or `false`. */
export function skipWord(at: usize): usize {
  const word = load<i32>(at)
  if (word === WORD_NULL || word === WORD_TRUE) return at + 4
  return word === WORD_FALS && byteAt(at + 4) === LETTER_E ? at + 5 : 0
}

/** Skips up to 32 digits and points. */
export function skipDecimal(at: usize): usize {
  const end = inline.always(skipSixteen(at))
  return end - at < 16 ? end : skipSixteen(end)
}

function skipSixteen(at: usize): usize {
  const bytes = v128.load(at)
  const digits = i8x16.le_u(
    i8x16.sub(bytes, v128.load8_splat(SPLATS, 12)),
    v128.load8_splat(SPLATS, 16),
  )
  return at + ctz(~i8x16.bitmask(v128.or(digits, i8x16.eq(bytes, v128.load8_splat(SPLATS, 20)))))
}

/** Skips to what may follow a member's value. */
export function skipBareValue(at: usize): usize {
  while (byteAt(at) > 0x20 && byteAt(at) !== COMMA && byteAt(at) !== CLOSE_OBJECT) at++
  return at
}

export function skipContainer(at: usize): usize {
  let depth = 0
  do {
    const byte = byteAt(at++)
    if (byte === QUOTE) at = skipRestOfString(at)
    else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) depth++
    else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--
    else if (byte === 0) return 0
  } while (depth > 0 && at !== 0)
  return at
}

/** It stops within 16 bytes of the first difference, so it never runs far past the input's end. */
export function equalBytes(left: usize, right: usize, length: usize): bool {
  let same: usize = 0
  let run: usize = 16
  while (run === 16 && same < length) {
    run = ctz(~i8x16.bitmask(i8x16.eq(v128.load(left + same), v128.load(right + same))))
    same += run
  }
  return same >= length
}
