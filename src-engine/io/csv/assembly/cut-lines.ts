// The tokenizer for text in which a line is a row and its cells are padded. It copies the cells
// without their padding, one byte apart, and writes the records of `tokenize` for that copy. Before
// each row of the copy stands the address of its line.
import {
  AT_BARS,
  AT_INNER_PIPES,
  AT_POSITIONS,
  AT_SPACES,
  NEEDS_BYTES,
  NEEDS_CAPACITY,
} from '../scan/status'
import { cutAtBars, isDrawing } from './cut-bars'
import { cutAtPipes, isBesideTable } from './cut-pipes'
import { cutAtPositions, misaligned } from './cut-positions'
import { cutAtSpaces } from './cut-spaces'
import { comment, isRepeated } from './dialect'
import { findBreaks } from './marks'
import { BLANK, MISALIGNED, note, SKIPPED } from './notes'
import { isPadding, skipPadding } from './padding'
import { line, next, pad, passRow, startBlock, stopWith } from './tokenize'

const DASH: u32 = 0x2d
const PLUS: u32 = 0x2b
const EQUALS: u32 = 0x3d
const COLON: u32 = 0x3a
const PIPE: u32 = 0x7c

let way = AT_SPACES
let positions: usize = 0
let positionCount = 0

/** `list` holds character positions: each column's start and end, or those of the pipes. Of bars, only the count matters. */
export function setCutting(how: i32, list: usize, count: i32): void {
  way = how
  positions = list
  positionCount = count
}

/** Like `tokenize`. `out` needs room for the lines, and for `capacity` + 5 more bytes a row. */
export function cutLines(
  start: usize,
  stop: usize,
  limit: usize,
  complete: bool,
  firstLine: i32,
  record: usize,
  maxRows: i32,
  capacity: i32,
  required: i32,
  allowed: i32,
  out: usize,
): i32 {
  let rows = 0
  startBlock(start, firstLine, required)
  while (next < stop && rows < maxRows) {
    const from = next
    const end = inline.always(findLineEnd(from))
    if (end + 1 >= limit && !complete) return stopWith(NEEDS_BYTES, rows)
    const first = inline.always(skipPadding(from, end))
    if (first === end) note(BLANK, line)
    else if (inline.always(isRepeated(from, end))) note(SKIPPED, line)
    else if (way >= AT_BARS ? !isDrawing(first, end) : !inline.always(isRule(first, end))) {
      const before = record + 8
      const full = before + (capacity << 2)
      store<usize>(out, from)
      store<usize>(before, out + 3)
      const last = inline.always(cut(from, end, before, full))
      if (last === 0) return stopWith(NEEDS_CAPACITY, rows)
      const count = ((last - before) >> 2) as i32
      const isBeside =
        way >= AT_BARS
          ? count < positionCount
          : inline.always(isRemark(from, end, count < required))
      if (isBeside) note(SKIPPED, line)
      else if (load<usize>(last) > out + 3 + count) {
        store<i32>(record, line)
        store<i32>(record, count, 4)
        if (count !== capacity || count !== required)
          pad(record, count, capacity, required, allowed)
        if (way === AT_POSITIONS && misaligned) note(MISALIGNED, line)
        out = load<usize>(last) + 1
        record = full + 4
        rows++
      }
    }
    inline.always(passRow(end, 1, limit))
  }
  return rows
}

/** Each way fills the words after `before`, and returns the last one, or 0 if that is past `full`. */
function cut(from: usize, end: usize, before: usize, full: usize): usize {
  if (way === AT_SPACES) return cutAtSpaces(from, end, before, full)
  if (way === AT_POSITIONS) return cutAtPositions(from, end, before, full, positions, positionCount)
  if (way >= AT_BARS) return cutAtBars(from, end, before, full, way === AT_BARS)
  return cutAtPipes(from, end, before, full, way === AT_INNER_PIPES, positions, positionCount)
}

function findLineEnd(at: usize): usize {
  const feeds = v128.load8_splat(memory.data<u8>([0x0a]))
  const returns = v128.load8_splat(memory.data<u8>([0x0d]))
  let breaks = inline.always(findBreaks(at, feeds, returns))
  while (breaks === 0) breaks = inline.always(findBreaks((at += 64), feeds, returns))
  return at + (ctz(breaks) as usize)
}

function isRemark(from: usize, end: usize, isShort: bool): bool {
  if (way > AT_POSITIONS) return isBesideTable(from, end, positionCount > 0)
  if ((load<u8>(from) as u32) !== comment) return false
  return (
    isShort || from + 1 === end || isPadding(from + 1) || (load<u8>(from, 1) as u32) === comment
  )
}

/** A line that is only drawn. Between pipes and spaces, dashes are values: `| --- | --- |`. */
function isRule(first: usize, end: usize): bool {
  let run = 0
  let longest = 0
  let spaced = false
  for (let at = first; at < end; at++) {
    const byte: u32 = load<u8>(at)
    const stroke = byte === DASH || byte === EQUALS
    if (isPadding(at)) spaced = true
    else if (!stroke && byte !== PLUS && byte !== COLON && byte !== PIPE) return false
    run = stroke ? run + 1 : 0
    longest = max(longest, run)
  }
  return longest >= 3 && (way <= AT_POSITIONS || !spaced || (load<u8>(first) as u32) === PLUS)
}
