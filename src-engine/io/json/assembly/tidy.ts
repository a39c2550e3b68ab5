// Rewrites strings with escapes, and values that stay JSON text, as unescape.ts does. Each is checked
// while it is written to a draft, so that one which is left to JavaScript is still as the file has it.
// Functions take the address where a token starts and return the one after it, or 0 to give up.
import { copyAhead } from '../../typed/assembly/copy'
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DOT,
  LETTER_E,
  LETTER_U,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  PLUS,
  QUOTE,
  SLASH,
  ZERO,
} from '../characters'
import { byteAt, skipPlainText, skipSpace, skipWord } from './tokens'

const MOST_BYTES: usize = 1 << 17
const DRAFT = memory.data(<i32>MOST_BYTES + 64, 16)
/** The byte that each one-letter escape stands for, and 16 more than each hexadecimal digit. */
const SHORT_ESCAPES = memory.data(256)
const HEX_DIGITS = memory.data(256)
const LETTERS = memory.data<i32>([QUOTE, BACKSLASH, SLASH, 0x62, 0x66, 0x6e, 0x72, 0x74])
const MEANINGS = memory.data<i32>([QUOTE, BACKSLASH, SLASH, 8, 12, 10, 13, 9])
for (let i = 0; i < 32; i += 4)
  store<u8>(SHORT_ESCAPES + load<u8>(LETTERS + i), load<u8>(MEANINGS + i))
for (let digit = 0; digit < 16; digit++) {
  store<u8>(HEX_DIGITS + (digit < 10 ? ZERO + digit : 0x37 + digit), 16 + digit)
  if (digit >= 10) store<u8>(HEX_DIGITS + 0x57 + digit, 16 + digit)
}
/** From byte `16 - n` on, a mask for the first `n` bytes of a vector. */
const MASKS = memory.data<i64>([-1, -1, 0, 0])

const CODE_ESCAPE = u16(BACKSLASH | (LETTER_U << 8))

/** Where the draft ends. */
let out: usize = 0

/** Takes the string in `start`..`end`, and returns where its text ends. That starts after the quote. */
export function tidyString(start: usize, end: usize): usize {
  out = DRAFT
  return end - start <= MOST_BYTES && text(start + 1, false) === end ? adopt(start + 1) : 0
}

/** The same for an array or an object, in which containers may lie `levels` deep. */
export function tidyContainer(start: usize, end: usize, levels: i32): usize {
  out = DRAFT
  return end - start <= MOST_BYTES && value(start, levels) === end ? adopt(start) : 0
}

/** Copies the draft, and changes no byte after it. */
function adopt(to: usize): usize {
  let from = DRAFT
  for (; from + 16 <= out; from += 16, to += 16) v128.store(to, v128.load(from))
  const rest = out - from
  v128.store(to, v128.bitselect(v128.load(from), v128.load(to), v128.load(MASKS + 16 - rest)))
  return to + rest
}

/** The rest of a string, whose closing quote is not written. In JSON text, most escapes stay. */
function text(at: usize, isJson: bool): usize {
  while (true) {
    const stop = inline.always(skipPlainText(at))
    inline.always(copy(at, stop))
    if (byteAt(stop) !== BACKSLASH) return byteAt(stop) === QUOTE ? stop + 1 : 0
    const letter = byteAt(stop + 1)
    if (letter === LETTER_U) {
      // In most scripts, one such escape follows another.
      at = stop
      do at = inline.always(codePoint(at, isJson))
      while (at !== 0 && load<u16>(at) === CODE_ESCAPE)
      if (at === 0) return 0
      continue
    }
    const meaning = load<u8>(SHORT_ESCAPES + letter)
    if (meaning === 0) return 0
    at = stop + 2
    if (isJson && letter !== SLASH) copy(stop, at)
    else put(meaning)
  }
}

/** Gives up at half a surrogate pair. */
function codePoint(at: usize, isJson: bool): usize {
  let code = inline.always(codeUnit(at))
  if (code >> 11 === 0x1b) {
    const low = codeUnit((at += 6))
    if (code >> 10 !== 0x36 || low >> 10 !== 0x37) return 0
    code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff)
  }
  if (code < 0) return 0
  if (u32(code - 0x800) < 0xf800) {
    store<u32>(out, 0x8080e0 | (code >> 12) | ((code & 0xfc0) << 2) | ((code & 0x3f) << 16))
    out += 3
  } else if (code >= 0x80) {
    let following = code < 0x800 ? 1 : 3
    put((0xff80 >> following) | (code >> (6 * following)))
    while (following-- > 0) put(0x80 | ((code >> (6 * following)) & 0x3f))
  } else if (isJson) copy(at, at + 6)
  else put(code)
  return at + 6
}

/** -1 unless there is a `\u` escape. */
function codeUnit(at: usize): i32 {
  const high = (digitAt(at + 2) << 4) | digitAt(at + 3)
  const low = (digitAt(at + 4) << 4) | digitAt(at + 5)
  return load<u16>(at) === CODE_ESCAPE && (high | low) >= 0 ? (high << 8) | low : -1
}

/** Negative unless it is hexadecimal. */
function digitAt(at: usize): i32 {
  return <i32>load<u8>(HEX_DIGITS + byteAt(at)) - 16
}

function value(at: usize, levels: i32): usize {
  const byte = byteAt(at)
  if (byte === QUOTE) return quoted(at)
  if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) return container(at, levels)
  let end = skipWord(at)
  if (end === 0) end = skipNumber(at)
  if (end !== 0) copy(at, end)
  return end
}

function quoted(at: usize): usize {
  put(QUOTE)
  at = text(at + 1, true)
  put(QUOTE)
  return at
}

function container(at: usize, levels: i32): usize {
  if (levels <= 0) return 0
  const close = byteAt(at) === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY
  at = mark(at)
  if (byteAt(at) !== close) {
    while (true) {
      if (close === CLOSE_OBJECT) at = key(at)
      if (at !== 0) at = value(at, levels - 1)
      if (at === 0) return 0
      at = skipSpace(at)
      if (byteAt(at) !== COMMA) break
      at = mark(at)
    }
  }
  put(close)
  return byteAt(at) === close ? at + 1 : 0
}

/** With its colon. */
function key(at: usize): usize {
  at = byteAt(at) === QUOTE ? quoted(at) : 0
  if (at === 0) return 0
  at = skipSpace(at)
  return byteAt(at) === COLON ? mark(at) : 0
}

/** One byte, and the space after it. */
function mark(at: usize): usize {
  put(byteAt(at))
  return skipSpace(at + 1)
}

function skipNumber(at: usize): usize {
  if (byteAt(at) === MINUS) at++
  at = byteAt(at) === ZERO ? at + 1 : skipDigits(at)
  if (at !== 0 && byteAt(at) === DOT) at = skipDigits(at + 1)
  if (at === 0 || (byteAt(at) | 0x20) !== LETTER_E) return at
  return skipDigits(byteAt(at + 1) === PLUS || byteAt(at + 1) === MINUS ? at + 2 : at + 1)
}

function skipDigits(start: usize): usize {
  let at = start
  while (u32(byteAt(at) - ZERO) < 10) at++
  return at > start ? at : 0
}

function put(byte: i32): void {
  store<u8>(out++, byte)
}

function copy(start: usize, end: usize): void {
  inline.always(copyAhead(out, start, end - start))
  out += end - start
}
